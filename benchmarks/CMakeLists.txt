find_package(benchmark REQUIRED)

add_executable(benchmark_returns returns.cpp)
target_link_libraries(benchmark_returns PRIVATE cosserat_material benchmark::benchmark)
target_include_directories(benchmark_returns PRIVATE "${PROJECT_SOURCE_DIR}/tests")
