cmake_minimum_required(VERSION 3.25)
project(Linkwright VERSION 0.1.0 DESCRIPTION "Linkage design" LANGUAGES CXX)

option(LINKWRIGHT_TESTS "Build the tests and benchmarks" ON)
option(LINKWRIGHT_FUZZ "Build only the fuzzers, with Clang" OFF)
set(LINKWRIGHT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/Compiler.cmake)

find_package(PkgConfig REQUIRED)

add_subdirectory(core)
if(LINKWRIGHT_FUZZ)
    add_subdirectory(tests/fuzz)
    return()
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts PrintSupport Svg)
add_subdirectory(ui)
add_subdirectory(app)
include(cmake/Package.cmake)

if(LINKWRIGHT_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
