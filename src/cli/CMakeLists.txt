find_package(CLI11 REQUIRED)
find_package(MPI QUIET COMPONENTS CXX)

file(GLOB command_sources CONFIGURE_DEPENDS *.cpp)
list(FILTER command_sources EXCLUDE REGEX "(main|skip_timer_calibration)\\.cpp$")
add_library(snughull_commands STATIC ${command_sources})
target_link_libraries(snughull_commands PUBLIC snughull_pipeline PRIVATE CLI11::CLI11)
target_compile_definitions(snughull_commands PRIVATE SNUGHULL_VERSION="${PROJECT_VERSION}")
snughull_warnings(snughull_commands)

add_library(snughull_quick_start OBJECT skip_timer_calibration.cpp)
target_link_libraries(snughull_quick_start PRIVATE hwy::hwy)
snughull_warnings(snughull_quick_start)

function(snughull_program target name main)
  add_executable(${target} ${main})
  # The GIS module calls back into the program, which therefore exports all of io/.
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} ENABLE_EXPORTS ON
    LINK_LIBRARY_OVERRIDE_snughull_io WHOLE_ARCHIVE RUNTIME_OUTPUT_DIRECTORY ${program_folder})
  add_dependencies(${target} snughull_gis_module)
  target_link_libraries(${target} PRIVATE snughull_commands snughull_loads_gis snughull_quick_start ${ARGN})
  snughull_warnings(${target})
  install(TARGETS ${target})
endfunction()

snughull_program(snughull_program snughull main.cpp)
if(MPI_CXX_FOUND)
  snughull_program(snughull_mpi_program snughull-mpi mpi_main.cpp snughull_pipeline_mpi)
endif()
install(FILES ${PROJECT_SOURCE_DIR}/doc/snughull.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
