

sources_under(sources ${CMAKE_CURRENT_SOURCE_DIR})
# AUTOMOC would read every included header too, which takes thirty times as long.
set(headers ${sources})
list(FILTER headers INCLUDE REGEX "\\.h$")
qt_wrap_cpp(meta_objects ${headers} OPTIONS --no-notes)
set_source_files_properties(${meta_objects} PROPERTIES UNITY_GROUP meta_objects)
add_library(linkwright_ui STATIC ${sources} ${meta_objects})
compile_by_folder(linkwright_ui)
target_link_libraries(linkwright_ui PUBLIC linkwright_render Qt6::Widgets PRIVATE Qt6::Charts Qt6::PrintSupport Qt6::Svg)
target_precompile_headers(linkwright_ui PRIVATE ${standard_headers} <future> <QAction> <QApplication> <QBoxLayout>
                          <QLabel> <QPainter> <QTableView> <QToolButton> <QUndoStack> <QtEvents>
                          ${PROJECT_SOURCE_DIR}/core/study/study.h)

file(GLOB_RECURSE icons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/icons/*.svg)
file(GLOB lessons CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/lessons/*.lesson)
foreach(folder icons examples)
    foreach(file IN LISTS ${folder})
        cmake_path(GET file FILENAME name)
        set_source_files_properties(${file} PROPERTIES QT_RESOURCE_ALIAS ${folder}/${name})
    endforeach()
endforeach()
qt_add_resources(linkwright_ui built_in PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${icons} ${lessons} ${examples})
