# `cmake --install`, and a Debian package from `cpack`. The examples are also built into the program.
set(desktop ${PROJECT_SOURCE_DIR}/resources/desktop)
set(manual ${PROJECT_BINARY_DIR}/linkwright.1.gz)
file(ARCHIVE_CREATE OUTPUT ${manual} PATHS ${desktop}/linkwright.1 FORMAT raw COMPRESSION GZip)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${desktop}/linkwright.1)

install(TARGETS linkwright)
install(TARGETS linkwright-solids DESTINATION ${CMAKE_INSTALL_LIBDIR}/linkwright)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${desktop}/linkwright.desktop DESTINATION ${CMAKE_INSTALL_DATADIR}/applications)
install(FILES ${desktop}/linkwright.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
install(FILES resources/icons/linkwright.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
install(DIRECTORY resources/lessons DESTINATION ${CMAKE_INSTALL_DATADIR}/linkwright)
install(FILES ${examples} DESTINATION ${CMAKE_INSTALL_DATADIR}/linkwright/examples)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/linkwright)
install(FILES README.md ${desktop}/copyright DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/linkwright)
# These libraries are only headers, so no package of theirs brings their terms along.
foreach(library libeigen3-dev nlohmann-json3-dev libcli11-dev)
    install(FILES /usr/share/doc/${library}/copyright OPTIONAL RENAME ${library}
            DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/linkwright/licences)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME linkwright)
set(CPACK_PACKAGE_CONTACT "The Linkwright project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "design linkages by dragging poses")
set(CPACK_PACKAGE_DESCRIPTION
    "Finds the four-bar linkages that do a task, shows them moving with their\ndefects and transmission angle, and exports drawings and parts to cut.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, so the scan of linked libraries cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "qt6-qpa-plugins, fonts-inter, fonts-dejavu-core, hicolor-icon-theme")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "shared-mime-info, desktop-file-utils, qt6-image-formats-plugins, qt6-wayland")
include(CPack)
