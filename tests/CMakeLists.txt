find_package(GTest REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
if(support)
  add_library(test_support STATIC ${support})
  target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(test_support PUBLIC snug_model)
endif()

# One program for each room.
foreach(room geometry lp model compact nest prove proof search formats)
  file(GLOB sources CONFIGURE_DEPENDS ${room}/*.cpp)
  if(NOT sources)
    continue()
  endif()
  add_executable(${room}_test ${sources})
  set_target_properties(${room}_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_compile_options(${room}_test PRIVATE -O1)
  target_include_directories(${room}_test PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${room}_test PRIVATE snug_${room} $<$<NOT:$<STREQUAL:${room},formats>>:snug_search> $<TARGET_NAME_IF_EXISTS:test_support> GTest::gmock_main)
  add_test(NAME ${room} COMMAND ${room}_test --gtest_brief=1)
endforeach()

target_compile_definitions(formats_test PRIVATE SNUG_CORPUS="${CMAKE_CURRENT_SOURCE_DIR}/corpus")

# Each script tries the built commands as a user would, and finds them on its PATH.
file(GLOB scripts CONFIGURE_DEPENDS tools/*_test.sh pipelines/*_test.sh)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND bash ${script})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "PATH=${CMAKE_RUNTIME_OUTPUT_DIRECTORY}:$ENV{PATH}")
endforeach()

add_test(NAME rooms COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/rooms_test.sh)

# `make torture` is the long run.
add_executable(torture torture/torture.cpp)
set_target_properties(torture PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_include_directories(torture PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(torture PRIVATE snug_formats)
add_test(NAME torture COMMAND torture 4000 1)

# `make planted` is the long run.
add_executable(planted planted/planted.cpp planted/grid.cpp planted/puzzle.cpp)
set_target_properties(planted PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
target_compile_options(planted PRIVATE -O1)
target_include_directories(planted PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(planted PRIVATE snug_formats snug_search)
add_test(NAME planted COMMAND planted 600)
add_test(NAME planted_at_end_of_range COMMAND planted 1 91024)

add_subdirectory(${PROJECT_SOURCE_DIR}/benchmarks/ranker ranker EXCLUDE_FROM_ALL)
add_subdirectory(${PROJECT_SOURCE_DIR}/benchmarks/kernel kernel_benchmark EXCLUDE_FROM_ALL)

get_property(all_tests DIRECTORY PROPERTY TESTS)
set_property(TEST ${all_tests} APPEND PROPERTY ENVIRONMENT SNUG_AUDIT=1)
