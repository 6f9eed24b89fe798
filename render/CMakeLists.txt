pkg_check_modules(CGIF REQUIRED IMPORTED_TARGET cgif)

sources_under(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(linkwright_render STATIC ${sources})
compile_by_folder(linkwright_render)
target_compile_definitions(linkwright_render PUBLIC LINKWRIGHT_VERSION="${PROJECT_VERSION}")
target_link_libraries(linkwright_render PUBLIC linkwright_core Qt6::Gui PRIVATE PkgConfig::CGIF)

file(RELATIVE_PATH from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/linkwright)
target_compile_definitions(linkwright_render PRIVATE LINKWRIGHT_MODULE_FOLDER="${from_program}"
                           LINKWRIGHT_SOLIDS="$<TARGET_FILE_NAME:linkwright-solids>")
