

sources_under(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(linkwright_ui STATIC ${sources})
compile_by_folder(linkwright_ui)
set_target_properties(linkwright_ui PROPERTIES AUTOMOC ON)
target_link_libraries(linkwright_ui PUBLIC linkwright_render Qt6::Widgets PRIVATE Qt6::Charts Qt6::PrintSupport Qt6::Svg)
target_precompile_headers(linkwright_ui PRIVATE ${standard_headers} <future> <QAction> <QApplication> <QBoxLayout>
                          <QLabel> <QPainter> <QTableView> <QToolButton> <QUndoStack> <QtEvents>)

file(GLOB built_in CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg
     ${PROJECT_SOURCE_DIR}/resources/lessons/*.lesson)
foreach(example IN LISTS examples)
    cmake_path(GET example FILENAME name)
    set_source_files_properties(${example} PROPERTIES QT_RESOURCE_ALIAS examples/${name})
endforeach()
qt_add_resources(linkwright_ui built_in PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${built_in} ${examples})
