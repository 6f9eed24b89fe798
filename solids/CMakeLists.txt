# Open CASCADE takes long to load, so it is in a module that only an export of solids opens.
find_path(OCCT_INCLUDE_DIR STEPCAFControl_Writer.hxx PATH_SUFFIXES opencascade REQUIRED)

sources_under(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(linkwright-solids MODULE ${sources})
compile_by_folder(linkwright-solids)
set_target_properties(linkwright-solids PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(linkwright-solids PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(linkwright-solids SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})
target_link_libraries(linkwright-solids PRIVATE TKXDESTEP TKSTEP TKSTEPBase TKXSBase TKXCAF TKLCAF TKCDF TKMesh TKBO TKPrim
                      TKTopAlgo TKBRep TKGeomBase TKG3d TKMath TKernel)
