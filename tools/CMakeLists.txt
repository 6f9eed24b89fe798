add_executable(linkwright-start-roots start_roots.cpp)
target_link_libraries(linkwright-start-roots PRIVATE linkwright_core)
