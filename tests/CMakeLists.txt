find_package(GTest REQUIRED)
find_package(benchmark REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Widgets Test)
include(GoogleTest)

sources_under(sources ${CMAKE_CURRENT_SOURCE_DIR}/support)
add_library(linkwright_test_support STATIC ${sources})
target_link_libraries(linkwright_test_support PUBLIC linkwright_core)
target_compile_definitions(linkwright_test_support PUBLIC LINKWRIGHT_SOURCE="${PROJECT_SOURCE_DIR}"
                           LINKWRIGHT_BUILD="${PROJECT_BINARY_DIR}" LINKWRIGHT_PROGRAM="$<TARGET_FILE:linkwright>")

# Seconds before a test counts as hung. The sanitizers' unoptimised build is a hundred times slower.
set(patience 300)
if(LINKWRIGHT_SANITIZE)
    set(patience 1800)
endif()

# One test program for a folder, linked with the libraries that follow its name.
function(add_tests folder)
    sources_under(sources ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
    add_executable(linkwright-${folder}-tests ${sources})
    compile_by_folder(linkwright-${folder}-tests)
    target_link_libraries(linkwright-${folder}-tests PRIVATE linkwright_test_support GTest::gmock ${ARGN})
    # Optimising the tests themselves takes longer than it saves.
    target_compile_options(linkwright-${folder}-tests PRIVATE -O0)
    target_precompile_headers(linkwright-${folder}-tests PRIVATE ${standard_headers} <gmock/gmock.h>)
    gtest_discover_tests(linkwright-${folder}-tests DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                         PROPERTIES TIMEOUT ${patience})
endfunction()

# Built here too, though not linked, so that the compiler and the linter see the fuzzers.
sources_under(sources ${CMAKE_CURRENT_SOURCE_DIR}/fuzz)
add_library(linkwright_fuzzers OBJECT ${sources})
set_target_properties(linkwright_fuzzers PROPERTIES UNITY_BUILD OFF)
target_link_libraries(linkwright_fuzzers PRIVATE linkwright_core)

add_tests(core GTest::gtest_main)
add_tests(app GTest::gtest_main)
add_tests(ui linkwright_ui Qt6::PrintSupport Qt6::Test)
target_precompile_headers(linkwright-ui-tests PRIVATE <future> <QMainWindow> <QTest>)
add_dependencies(linkwright-app-tests linkwright)
add_dependencies(linkwright-ui-tests linkwright-solids)

sources_under(sources ${CMAKE_CURRENT_SOURCE_DIR}/benchmarks)
add_executable(linkwright-benchmarks ${sources})
compile_by_folder(linkwright-benchmarks)
target_link_libraries(linkwright-benchmarks PRIVATE linkwright_test_support linkwright_ui benchmark::benchmark Qt6::Test)
add_dependencies(linkwright-benchmarks linkwright-solids)
