find_package(Boost 1.70 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt 9 REQUIRED)
find_package(Threads REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
pkg_check_modules(DXFLIB REQUIRED IMPORTED_TARGET dxflib)
pkg_check_modules(MUPARSER REQUIRED IMPORTED_TARGET muparser)
pkg_check_modules(GEOS REQUIRED IMPORTED_TARGET geos>=3.10)

sources_under(sources ${CMAKE_CURRENT_SOURCE_DIR})
if(LINKWRIGHT_PORTABLE OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
    list(FILTER sources EXCLUDE REGEX "system/linux.cpp$")
    add_compile_definitions(LINKWRIGHT_PORTABLE)
else()
    list(FILTER sources EXCLUDE REGEX "system/portable.cpp$")
    # Built though not linked, so that the compiler and the linter see it.
    add_library(linkwright_portable OBJECT system/portable.cpp)
    set_target_properties(linkwright_portable PROPERTIES UNITY_BUILD OFF)
    target_include_directories(linkwright_portable PRIVATE ${PROJECT_SOURCE_DIR})
    target_link_libraries(linkwright_portable PRIVATE fmt::fmt)
endif()
add_library(linkwright_core STATIC ${sources})
compile_by_folder(linkwright_core)
target_include_directories(linkwright_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(linkwright_core PUBLIC fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
                      PRIVATE Boost::headers Eigen3::Eigen PkgConfig::DXFLIB PkgConfig::GEOS PkgConfig::MUPARSER)

target_precompile_headers(linkwright_core PRIVATE ${standard_headers} <fmt/ranges.h> <numeric> <set> format/json.h)

# Small fixed-size loops need unrolling.
set_source_files_properties(math/algebra/bilinear.cpp math/algebra/pivoted_lu.cpp mechanism/chain/chain.cpp
                            math/algebra/bilinear_homotopy.cpp math/optimise/ordered_fit.cpp tasks/fit/refinement.cpp
                            families/platform/platform_circuit.cpp
                            PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

# The tasks are the largest unit, so this part of them is compiled beside the rest.
file(GLOB_RECURSE longer CONFIGURE_DEPENDS tasks/longer/*.cpp)
set_source_files_properties(${longer} PROPERTIES UNITY_GROUP core_tasks_longer)

# No fused multiply-add, so that every width of vector rounds alike.
set_source_files_properties(families/four_bar/batch_postures.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS "-ffp-contract=off;$<$<CONFIG:Release>:-O3>")

# Unoptimised, GCC 12 cannot build Eigen's prefetches after a precompiled header.
set_source_files_properties(math/optimise/least_squares.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
