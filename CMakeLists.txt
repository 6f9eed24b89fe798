cmake_minimum_required(VERSION 3.25)
project(Linkwright VERSION 0.1.0 DESCRIPTION "Linkage design" LANGUAGES CXX)

option(LINKWRIGHT_TESTS "Build the tests and benchmarks" ON)
set(LINKWRIGHT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/Compiler.cmake)

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Concurrent Svg)

add_subdirectory(core)
add_subdirectory(ui)
add_subdirectory(app)

if(LINKWRIGHT_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
