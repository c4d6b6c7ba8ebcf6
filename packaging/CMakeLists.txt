# What `make install` and `make package` install (docs/install.md).
include(CMakePackageConfigHelpers)

get_property(commands GLOBAL PROPERTY SNUG_COMMANDS)
set(generated ${PROJECT_BINARY_DIR}/share)
foreach(name ${commands})
  set(kinds man bash zsh fish)
  set(paths man/man1/${name}.1 bash-completion/completions/${name} zsh/site-functions/_${name}
            fish/vendor_completions.d/${name}.fish)
  foreach(kind path IN ZIP_LISTS kinds paths)
    get_filename_component(folder ${path} DIRECTORY)
    file(MAKE_DIRECTORY ${generated}/${folder})
    add_custom_command(OUTPUT ${generated}/${path} COMMAND ${name} --generate ${kind} > ${generated}/${path}
                       DEPENDS ${name} COMMENT "")
    list(APPEND pages ${generated}/${path})
    install(FILES ${generated}/${path} DESTINATION share/${folder})
  endforeach()
endforeach()
set(driver ${PROJECT_SOURCE_DIR}/pipelines/contain-parallel)
add_custom_command(OUTPUT ${generated}/man/man1/contain-parallel.1
                   COMMAND ${driver} --help | sed -f ${CMAKE_CURRENT_SOURCE_DIR}/help-to-man.sed
                           > ${generated}/man/man1/contain-parallel.1
                   DEPENDS ${driver} help-to-man.sed COMMENT "")
add_custom_target(manuals ALL DEPENDS ${pages} ${generated}/man/man1/contain-parallel.1)

install(TARGETS ${commands} DESTINATION bin)
install(PROGRAMS ${driver} DESTINATION bin)
install(FILES ${generated}/man/man1/contain-parallel.1 DESTINATION share/man/man1)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/pipelines DESTINATION share/snug USE_SOURCE_PERMISSIONS)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION share/doc/snug)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION share/doc/snug OPTIONAL)

# The rooms are installed only for Snug::snug to link. Their headers are not.
get_property(rooms GLOBAL PROPERTY SNUG_ROOMS)
install(TARGETS snug snug_formats ${rooms} EXPORT SnugTargets DESTINATION lib/snug)
install(EXPORT SnugTargets NAMESPACE Snug:: DESTINATION lib/cmake/Snug)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/api/include/ DESTINATION include)
write_basic_package_version_file(SnugConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES SnugConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/SnugConfigVersion.cmake DESTINATION lib/cmake/Snug)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME snug)
set(CPACK_PACKAGE_CONTACT "The Snug project")
set(CPACK_PACKAGE_DESCRIPTION
    "Filters that decide whether polygons fit in a container when they may turn,\nand that find the smallest container, with a proof.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS parallel)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "openssh-client, liblpsolve55-dev, libsuitesparse-dev, libpugixml-dev")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
include(CPack)
