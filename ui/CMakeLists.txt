pkg_check_modules(CGIF REQUIRED IMPORTED_TARGET cgif)

sources_under(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(linkwright_ui STATIC ${sources})
compile_by_folder(linkwright_ui)
set_target_properties(linkwright_ui PROPERTIES AUTOMOC ON)
target_compile_definitions(linkwright_ui PUBLIC LINKWRIGHT_VERSION="${PROJECT_VERSION}")
target_link_libraries(linkwright_ui PUBLIC linkwright_core Qt6::Widgets PRIVATE Qt6::Charts Qt6::PrintSupport Qt6::Svg
                      PkgConfig::CGIF)
target_precompile_headers(linkwright_ui PRIVATE ${standard_headers} <future> <QAction> <QApplication> <QBoxLayout>
                          <QLabel> <QPainter> <QTableView> <QToolButton> <QUndoStack> <QtEvents>)

file(GLOB built_in CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg
     ${PROJECT_SOURCE_DIR}/resources/examples/*.lkw ${PROJECT_SOURCE_DIR}/resources/lessons/*.lesson)
qt_add_resources(linkwright_ui built_in PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${built_in})
