find_package(GTest REQUIRED)
include(GoogleTest)

# Unit tests: one program for each layer, linked to that layer alone and built as one unit.
file(GLOB layers CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/unit" unit/*)
add_custom_target(unit_tests)
foreach(layer IN LISTS layers)
  file(GLOB sources CONFIGURE_DEPENDS unit/${layer}/*.cpp)
  add_executable(test_${layer} ${sources})
  add_dependencies(unit_tests test_${layer})
  target_link_libraries(test_${layer} PRIVATE cosserat_${layer} GTest::gmock_main)
  target_include_directories(test_${layer} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_compile_definitions(test_${layer} PRIVATE TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
  target_compile_options(test_${layer} PRIVATE -O1)
  set_target_properties(test_${layer} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  gtest_discover_tests(test_${layer} TEST_PREFIX unit.${layer}. DISCOVERY_TIMEOUT 60)
endforeach()
target_link_libraries(test_linear_solver PRIVATE OpenMP::OpenMP_CXX SuiteSparse::CHOLMOD)

# A user's program of the first release. scripts/try_package.sh also builds it against the installed library.
add_executable(released_interface consumer/released_interface.cpp)
target_link_libraries(released_interface PRIVATE cosserat_material)
target_compile_options(released_interface PRIVATE -O1)
add_test(NAME consumer.released_interface COMMAND released_interface)

# Without the option it is only compiled, so that it keeps up with the readers.
add_library(mesh_fuzzer OBJECT fuzz/mesh_fuzzer.cpp)
target_link_libraries(mesh_fuzzer PUBLIC cosserat_mesh_file)
if(COSSERAT_FUZZER)
  add_executable(fuzz_meshes)
  target_link_libraries(fuzz_meshes PRIVATE mesh_fuzzer -fsanitize=fuzzer)
  foreach(layer IN ITEMS core platform mesh mesh_file)
    target_compile_options(cosserat_${layer} PRIVATE -fsanitize=fuzzer-no-link)
  endforeach()
endif()

# The others drive the program as a user does.
set(COSSERAT_PYTHON /usr/bin/python3 CACHE FILEPATH "A Python with pytest, SciPy, SymPy, PyYAML and VTK")
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */test_*.py)
list(FILTER scripts EXCLUDE REGEX "^mpi/") # these compare two builds: see scripts/test_mpi.sh
foreach(script IN LISTS scripts)
  string(REGEX REPLACE "/test_(.*)\\.py" ".\\1" name "${script}")
  add_test(NAME ${name}
    COMMAND "${COSSERAT_PYTHON}" -B -m pytest -q -p no:cacheprovider "${script}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "COSSERAT=$<TARGET_FILE:cosserat>")
endforeach()
