add_library(snug STATIC snug.cpp solve.cpp)
add_library(Snug::snug ALIAS snug)
target_include_directories(snug PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>)
target_compile_features(snug PUBLIC cxx_std_20)
target_link_libraries(snug PRIVATE snug_formats snug_search)

if(SNUG_TESTS)
  # The install test builds this program. Here it is only made known to the linter.
  add_executable(consumer EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/tests/install/consumer/main.cpp)
  target_link_libraries(consumer PRIVATE snug)
endif()
