#include "solids/shapes.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Builder.hxx>
#include <GC_MakeArcOfCircle.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Ax3.hxx>

#include <stdexcept>

namespace lw {
namespace {

gp_Dir direction_along(const Vec3& way) {
    return {way.x, way.y, way.z};
}

template <class Operation>
TopoDS_Shape combined(const TopoDS_Shape& shape, const TopTools_ListOfShape& tools) {
    if (tools.IsEmpty()) {
        return shape;
    }
    TopTools_ListOfShape arguments;
    arguments.Append(shape);
    Operation operation;
    operation.SetArguments(arguments);
    operation.SetTools(tools);
    operation.Build();
    if (operation.HasErrors()) {
        throw std::runtime_error("a boolean operation failed");
    }
    return operation.Shape();
}

class ShapeMaker {
public:
    explicit ShapeMaker(double scale) : scale_(scale) {}

    TopoDS_Shape operator()(const Rod& rod) const {
        return BRepPrimAPI_MakeCylinder({point(rod.from), direction_along(rod.to - rod.from)},
                                        scale_ * rod.radius, scale_ * distance(rod.from, rod.to))
            .Solid();
    }

    /// Its poles point in no special direction, so that no bar ends on one.
    TopoDS_Shape operator()(const Sphere& ball) const {
        return BRepPrimAPI_MakeSphere({point(ball.centre), direction_along({0.31, 0.83, 0.47})},
                                      scale_ * ball.radius)
            .Solid();
    }

    TopoDS_Shape operator()(const Arch& arch) const {
        const auto corner = [&](double radius, double side) {
            return point(radius * arch.start + side * arch.width / 2 * arch.normal);
        };
        BRepBuilderAPI_MakePolygon section(corner(arch.radii.low, -1), corner(arch.radii.high, -1),
                                           corner(arch.radii.high, 1), corner(arch.radii.low, 1), true);
        return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(section.Wire(), true).Face(),
                                     {point({}), direction_along(arch.normal)}, arch.sweep)
            .Shape();
    }

    /// The openings are cut out, and not given as inner wires, since they may run into each other.
    TopoDS_Shape operator()(const Plate& plate) const {
        const Interval through = Interval{0, plate.thickness}.widened(plate.thickness / 2);
        TopTools_ListOfShape openings;
        for (const auto& [centre, radius] : plate.holes) {
            openings.Append((*this)(Rod{plate.frame.to_world({centre.x, centre.y, through.low}),
                                        plate.frame.to_world({centre.x, centre.y, through.high}), radius}));
        }
        for (const Path& slot : plate.cutouts) {
            openings.Append(prism(slot, plate.frame, through));
        }
        return combined<BRepAlgoAPI_Cut>(prism(plate.outline, plate.frame, {0, plate.thickness}), openings);
    }

private:
    gp_Pnt point(const Vec3& at) const { return {scale_ * at.x, scale_ * at.y, scale_ * at.z}; }

    TopoDS_Shape prism(const Path& path, const Pose3& frame, Interval heights) const {
        const auto on_floor = [&](Vec2 at) { return point(frame.to_world({at.x, at.y, heights.low})); };
        std::vector<Vertex> corners;
        std::vector<TopoDS_Vertex> vertices;
        for (std::size_t i = 0; i < path.vertices.size(); ++i) {
            if (scale_ *
                    distance(path.vertices[i].point, path.vertices[(i + 1) % path.vertices.size()].point) >
                10 * Precision::Confusion()) {
                corners.push_back(path.vertices[i]);
                vertices.push_back(BRepBuilderAPI_MakeVertex(on_floor(corners.back().point)));
            }
        }
        const BRep_Builder builder;
        TopoDS_Wire wire;
        builder.MakeWire(wire);
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const std::size_t next = (i + 1) % corners.size();
            const auto& [from, bulge] = corners[i];
            const Vec2 to = corners[next].point;
            const Vec2 bow = -bulge / 2 * perp(to - from);
            builder.Add(wire, scale_ * norm(bow) < 10 * Precision::Confusion()
                                  ? BRepBuilderAPI_MakeEdge(vertices[i], vertices[next]).Edge()
                                  : BRepBuilderAPI_MakeEdge(
                                        GC_MakeArcOfCircle(on_floor(from),
                                                           on_floor(lerp(from, to, 0.5) + bow), on_floor(to))
                                            .Value(),
                                        vertices[i], vertices[next])
                                        .Edge());
        }
        wire.Closed(true);
        return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(wire, true).Face(),
                                     gp_Vec(point(heights.length() * frame.rotation.z).XYZ()))
            .Shape();
    }

    double scale_;
};

} // namespace

TopoDS_Shape shape_of(const Solid& solid, double scale) {
    const auto shapes_of = [&](std::span<const Primitive> primitives) {
        TopTools_ListOfShape shapes;
        for (const Primitive& primitive : primitives) {
            shapes.Append(std::visit(ShapeMaker(scale), primitive));
        }
        return shapes;
    };
    const TopoDS_Shape whole = combined<BRepAlgoAPI_Fuse>(std::visit(ShapeMaker(scale), solid.added.front()),
                                                          shapes_of(std::span(solid.added).subspan(1)));
    const TopoDS_Shape shape = combined<BRepAlgoAPI_Cut>(whole, shapes_of(solid.removed));
    TopExp_Explorer solids(shape, TopAbs_SOLID);
    if (!solids.More()) {
        throw std::runtime_error("nothing is left of it");
    }
    const TopoDS_Shape first = solids.Current();
    solids.Next();
    return solids.More() ? shape : first; // slots that cross may cut a plate in two
}

TopLoc_Location location_of(const Pose3& place, double scale) {
    const Vec3 origin = scale * place.position;
    gp_Trsf displacement;
    displacement.SetDisplacement({}, gp_Ax3({origin.x, origin.y, origin.z}, direction_along(place.rotation.z),
                                            direction_along(place.rotation.x)));
    return {displacement};
}

} // namespace lw
