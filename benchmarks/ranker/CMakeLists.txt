add_executable(fit_ranker main.cpp problems.cpp lessons.cpp fitting.cpp)
set_target_properties(fit_ranker PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/benchmarks)
target_link_libraries(fit_ranker PRIVATE snug_search)
set_source_files_properties(fitting.cpp PROPERTIES COMPILE_OPTIONS -O3)
