include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/snughull)
install(TARGETS snughull EXPORT snughull-targets)
install(DIRECTORY include/snughull TYPE INCLUDE)
install(EXPORT snughull-targets NAMESPACE snughull:: DESTINATION ${package_dir})
write_basic_package_version_file(snughull-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/snughull-config.cmake ${PROJECT_BINARY_DIR}/snughull-config-version.cmake
        DESTINATION ${package_dir})
