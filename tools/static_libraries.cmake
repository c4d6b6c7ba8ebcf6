# Loading shared libraries takes as long as a small search. So where the system has them as archives, the commands
# carry all but the C library. This sets `static_link_options`.
option(SNUG_STATIC "Link the commands statically, but for the C library" ON)
if(NOT SNUG_STATIC OR SNUG_SANITIZE OR SNUG_FUZZ)
  return()
endif()

# The shared libraries come later on the link line, and are dropped there since nothing needs them.
set(options -static-libstdc++ -static-libgcc
            LINKER:--whole-archive,-l:libpugixml.a,-l:libcolamd.a,-l:libsuitesparseconfig.a,--no-whole-archive
            LINKER:--as-needed)
include(CheckLinkerFlag)
check_linker_flag(CXX "${options}" SNUG_HAS_ARCHIVES)
if(SNUG_HAS_ARCHIVES)
  set(static_link_options ${options})
endif()
