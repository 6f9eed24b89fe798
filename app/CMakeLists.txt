find_package(CLI11 2.1 REQUIRED)

sources_under(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_executable(linkwright ${sources})
target_link_libraries(linkwright PRIVATE linkwright_ui CLI11::CLI11)
add_dependencies(linkwright linkwright-solids)
target_compile_options(linkwright PRIVATE $<$<CONFIG:Release>:-O1>)
