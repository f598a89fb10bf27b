find_package(Eigen3 3.4 REQUIRED NO_MODULE)
set(BLA_VENDOR Generic CACHE STRING "The BLAS; Generic leaves the choice to the system")
find_package(BLAS REQUIRED)
find_package(fmt REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(yaml-cpp REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
find_package(ZLIB REQUIRED)

# Debian 12 ships no CMake package for these.
function(cosserat_import target header library)
  find_path(${library}_INCLUDE_DIR ${header} PATH_SUFFIXES suitesparse REQUIRED)
  find_library(${library}_LIBRARY ${library} REQUIRED)
  add_library(${target} UNKNOWN IMPORTED)
  set_target_properties(${target} PROPERTIES
    IMPORTED_LOCATION "${${library}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${${library}_INCLUDE_DIR}")
endfunction()

cosserat_import(SuiteSparse::UMFPACK umfpack.h umfpack)
cosserat_import(SuiteSparse::CHOLMOD cholmod.h cholmod)
cosserat_import(muparser::muparser muParser.h muparser)

# VTK's own package file would look for MPI, Java, Qt and much else that reading a file does not need.
file(GLOB vtk_folders /usr/include/vtk-9* /usr/local/include/vtk-9*)
find_path(VTK_INCLUDE_DIR vtkXMLUnstructuredGridReader.h HINTS ${vtk_folders} PATH_SUFFIXES vtk REQUIRED)
string(REGEX MATCH "-9[.0-9]*$" vtk_suffix "${VTK_INCLUDE_DIR}")
add_library(VTK::Reader INTERFACE IMPORTED)
target_include_directories(VTK::Reader INTERFACE "${VTK_INCLUDE_DIR}")
foreach(module IN ITEMS IOXML CommonExecutionModel CommonDataModel CommonCore sys)
  find_library(vtk${module}_LIBRARY vtk${module}${vtk_suffix} REQUIRED)
  target_link_libraries(VTK::Reader INTERFACE "${vtk${module}_LIBRARY}")
endforeach()

if(COSSERAT_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(PETSc REQUIRED IMPORTED_TARGET PETSc>=3.18)
  cosserat_import(METIS::METIS metis.h metis)
  cosserat_import(MUMPS::single smumps_c.h smumps)
  cosserat_import(MUMPS::double dmumps_c.h dmumps)
endif()
