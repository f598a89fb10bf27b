cmake_minimum_required(VERSION 3.25)
project(Cosserat VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Finite element solver for soil, rock and metal as a Cosserat continuum")

option(COSSERAT_NATIVE "Use this machine's vector instructions" OFF)
option(COSSERAT_MPI "Run on several ranks, with PETSc and MUMPS" OFF)
option(COSSERAT_TESTS "Build the tests" OFF)
option(COSSERAT_FUZZER "With the tests, build the fuzzer of the mesh readers; needs Clang" OFF)
option(COSSERAT_BENCHMARKS "Build the benchmarks" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Layers.cmake)
include(cmake/Page.cmake)

add_subdirectory(src)
include(cmake/Install.cmake)

if(COSSERAT_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

if(COSSERAT_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
