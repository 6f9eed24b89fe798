cmake_minimum_required(VERSION 3.25)
project(Linkwright VERSION 0.1.0 DESCRIPTION "Linkage design" LANGUAGES CXX)

option(LINKWRIGHT_TESTS "Build the tests and benchmarks" ON)
option(LINKWRIGHT_FUZZ "Build only the fuzzers, with Clang" OFF)
option(LINKWRIGHT_SMALL_UNITS "Compile each folder apart: slower from clean, but quicker after an edit" OFF)
option(LINKWRIGHT_PORTABLE "Use only standard C++, as on systems other than Linux" OFF)
set(LINKWRIGHT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/Compiler.cmake)
include(GNUInstallDirs)

find_package(PkgConfig REQUIRED)

add_subdirectory(core)
if(LINKWRIGHT_FUZZ)
    add_subdirectory(tests/fuzz)
    return()
endif()

find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts PrintSupport Svg)
# The examples are sorted into folders here, but are built in and installed as one list.
file(GLOB_RECURSE examples CONFIGURE_DEPENDS resources/examples/*.lkw)
add_subdirectory(solids)
add_subdirectory(render)
add_subdirectory(ui)
add_subdirectory(app)
include(cmake/Package.cmake)

if(LINKWRIGHT_TESTS)
    enable_testing()
    add_subdirectory(tests)
    add_subdirectory(tools)
endif()
