find_package(nlohmann_json 3.9 REQUIRED)
find_package(pugixml REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(snug_formats STATIC ${sources})
target_include_directories(snug_formats PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(snug_formats PUBLIC snug_model PRIVATE pugixml::pugixml
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
