# The peers are optional, and no command links to them.
add_executable(kernel_benchmark main.cpp peers.cpp scaling.cpp drift.cpp peer_cgal.cpp peer_clipper.cpp peer_geos.cpp)
set_target_properties(kernel_benchmark PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/benchmarks)
target_link_libraries(kernel_benchmark PRIVATE snug_formats)

function(snug_peer name header)
  find_path(${name}_HEADERS ${header})
  if(${name}_HEADERS)
    string(TOLOWER ${name} file)
    set_source_files_properties(peer_${file}.cpp PROPERTIES COMPILE_DEFINITIONS SNUG_HAS_${name})
    target_link_libraries(kernel_benchmark PRIVATE ${ARGN})
  endif()
endfunction()

snug_peer(CGAL CGAL/minkowski_sum_2.h mpfr gmp)
snug_peer(CLIPPER polyclipping/clipper.hpp polyclipping)
snug_peer(GEOS geos_c.h geos_c)
# CGAL's interval arithmetic changes the rounding mode.
set_source_files_properties(peer_cgal.cpp PROPERTIES COMPILE_OPTIONS "-frounding-math;-Wno-error")
