cmake_minimum_required(VERSION 3.21)
project(Consumer LANGUAGES CXX)

if(SNUG_URL)
  include(FetchContent)
  FetchContent_Declare(Snug GIT_REPOSITORY ${SNUG_URL} GIT_TAG ${SNUG_TAG})
  FetchContent_MakeAvailable(Snug)
else()
  find_package(Snug 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE Snug::snug)
