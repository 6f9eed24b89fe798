#include "solids/solid_writer.h"

#include "solids/shapes.h"

#include <APIHeaderSection_MakeHeader.hxx>
#include <BRepBndLib.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <Interface_Static.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Poly_Triangulation.hxx>
#include <STEPCAFControl_Writer.hxx>
#include <Standard_CLocaleSentry.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <bit>
#include <sstream>

namespace lw {
namespace {

struct MadeSolid {
    std::string name;
    TopoDS_Shape shape;
    TopLoc_Location place;
    bool is_flat = false;
};

std::string step_of(const std::string& name, const std::vector<MadeSolid>& solids) {
    const Standard_CLocaleSentry decimal_points;
    Message::DefaultMessenger()->ChangePrinters().Clear();
    const Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
    const Handle(XCAFDoc_ShapeTool) tool = XCAFDoc_DocumentTool::ShapeTool(document->Main());
    const auto named = [](const TDF_Label& label, const std::string& text) {
        TDataStd_Name::Set(label, TCollection_ExtendedString(text.c_str(), true));
        return label;
    };
    const TDF_Label assembly = named(tool->NewShape(), name);
    for (const MadeSolid& solid : solids) {
        named(
            tool->AddComponent(assembly, named(tool->AddShape(solid.shape, false), solid.name), solid.place),
            solid.name);
    }
    tool->UpdateAssemblies();

    STEPCAFControl_Writer writer;
    Interface_Static::SetIVal("write.surfacecurve.mode",
                              0); // they would double the size, and readers make their own
    if (!writer.Transfer(document)) {
        return {};
    }
    // Without a date, the same design gives the same bytes.
    const Handle(StepData_StepModel) model = writer.ChangeWriter().Model();
    APIHeaderSection_MakeHeader header(model);
    header.SetTimeStamp(new TCollection_HAsciiString(""));
    header.SetOriginatingSystem(new TCollection_HAsciiString("Linkwright"));
    StepData_StepWriter text(model);
    text.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
    std::ostringstream stream;
    return text.Print(stream) ? stream.str() : std::string();
}

void append_word(std::uint32_t word, std::string& bytes) {
    for (unsigned shift = 0; shift < 32; shift += 8) {
        bytes += static_cast<char>(word >> shift & 255U);
    }
}

constexpr std::size_t facet_bytes = 50;

void append_facets(const TopoDS_Face& face, std::string& bytes) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location);
    for (int i = 1; !mesh.IsNull() && i <= mesh->NbTriangles(); ++i) {
        const auto corner = [&](int index) {
            return mesh->Node(mesh->Triangle(i)(face.Orientation() == TopAbs_REVERSED ? 4 - index : index))
                .Transformed(location)
                .XYZ();
        };
        const gp_XYZ normal = (corner(2) - corner(1)).Crossed(corner(3) - corner(1));
        if (normal.Modulus() < 1e-14) {
            continue; // at the pole of a ball
        }
        for (const gp_XYZ& vector : {normal / normal.Modulus(), corner(1), corner(2), corner(3)}) {
            for (const double value : {vector.X(), vector.Y(), vector.Z()}) {
                append_word(
                    std::bit_cast<std::uint32_t>(static_cast<float>(std::abs(value) < 1e-9 ? 0 : value)),
                    bytes);
            }
        }
        bytes.append(2, '\0');
    }
}

std::string stl_of(const std::vector<MadeSolid>& solids) {
    constexpr std::size_t header_bytes = 80;
    std::string facets;
    for (const MadeSolid& solid : solids) {
        Bnd_Box box;
        BRepBndLib::Add(solid.shape, box);
        const BRepMesh_IncrementalMesh mesher(solid.shape, std::sqrt(box.SquareExtent()) / 1000, false,
                                              solid.is_flat ? 0.18 : 0.35);
        for (TopExp_Explorer faces(solid.shape.Moved(solid.place), TopAbs_FACE); faces.More(); faces.Next()) {
            append_facets(TopoDS::Face(faces.Current()), facets);
        }
    }
    std::string header = "Linkwright parts, in millimetres";
    header.resize(header_bytes, '\0');
    append_word(static_cast<std::uint32_t>(facets.size() / facet_bytes), header);
    return header + facets;
}

} // namespace
} // namespace lw

void linkwright_write_solids(const lw::SolidModel& model, lw::SolidFormat format, lw::SolidFile& file) try {
    std::vector<lw::MadeSolid> solids;
    for (const lw::PlacedSolid& one : model.solids) {
        file.failed_part = one.name;
        solids.push_back({one.name, lw::shape_of(one.solid, model.millimetres_per_unit),
                          lw::location_of(one.place, model.millimetres_per_unit),
                          one.solid.added.size() == 1});
    }
    file.failed_part.clear();
    file.bytes = format == lw::SolidFormat::Step ? lw::step_of(model.name, solids) : lw::stl_of(solids);
} catch (...) { // Open CASCADE's failures are no std::exception
    file.bytes.clear();
}
