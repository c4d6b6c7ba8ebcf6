find_package(CLI11 2.1 REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(snug_tool_support STATIC ${support})
target_link_libraries(snug_tool_support PUBLIC snug_formats PRIVATE CLI11::CLI11)
set_source_files_properties(support/command.cpp support/manual.cpp
                            PROPERTIES COMPILE_DEFINITIONS SNUG_VERSION="${PROJECT_VERSION}")
# Parsing a command line takes no time, but optimising CLI11 does.
set_source_files_properties(support/command.cpp PROPERTIES COMPILE_OPTIONS -O0)

include(static_libraries.cmake)

# Each source file here is one command. One that does not search is linked without the rooms that do.
set(searching contain compact restrict subdivide)
file(GLOB mains CONFIGURE_DEPENDS *.cpp)
foreach(main ${mains})
  get_filename_component(name ${main} NAME_WE)
  # A folder named after the command holds its other sources.
  file(GLOB helpers CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name} ${main} ${helpers})
  set_property(GLOBAL APPEND PROPERTY SNUG_COMMANDS ${name})
  target_link_libraries(${name} PRIVATE snug_tool_support)
  target_link_options(${name} PRIVATE ${static_link_options})
  if(name IN_LIST searching)
    target_link_libraries(${name} PRIVATE snug_search)
  endif()
endforeach()
target_link_libraries(proofcheck PRIVATE snug_proof)

configure_file(../pipelines/contain-parallel ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/contain-parallel COPYONLY)
