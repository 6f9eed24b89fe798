#include "core/views/assembly_view.h"

#include "core/drawing/mechanism/flat_links.h"
#include "core/drawing/mechanism/solids.h"
#include "core/drawing/outlines.h"
#include "core/math/overloaded.h"

#include <fmt/ranges.h>

#include <algorithm>

namespace lw {
namespace {

/// A bought part has no solid, so it is shown as the room that it takes.
std::vector<Plate> plates_for_room(const Part& part, const Posture& posture, const PartSizes& sizes) {
    std::vector<Plate> plates;
    for (const Slab& slab : part.room) {
        plates.push_back(
            {rounded_hull(corners_at(slab, posture), 0.6 * slab.radius), {}, {}, sizes.thickness});
    }
    return plates;
}

double largest_size(const Build& build) {
    double size = extent_of(build.motion.mechanism);
    for (const Part& part : build.assembly.parts) {
        for (const Hole& hole : part.holes) {
            size = std::max(size, norm(hole.centre));
        }
    }
    return size;
}

/// Where the parts of an assembly are drawn.
class Placer {
public:
    Placer(const Build& build, const AssemblyLook& look)
        : assembly_(build.assembly), posture_(build.motion.at(look.input)),
          gap_(build.motion.mechanism.is_planar()
                   ? look.explosion * largest_size(build) *
                         std::min(0.55, 2.6 / static_cast<double>(assembly_.layers + 1))
                   : 0) {}

    bool is_exploded() const { return gap_ > 0; }
    double height_of(double layer) const { return layer * (assembly_.sizes.layer_pitch() + gap_); }

    /// The pins are pulled out to the front.
    PlacedSolid placed(const Part& part) const {
        PlacedSolid solid{part.name, part.solid,
                          part.kind == PartKind::Bought ? part.frame
                                                        : posture_.links[part.link] * part.frame};
        std::ranges::copy(plates_for_room(part, posture_, assembly_.sizes),
                          std::back_inserter(solid.solid.added));
        if (part.layers && is_exploded()) {
            solid.place.position.z = height_of(
                static_cast<double>(part.kind == PartKind::Pin ? part.layers->last : part.layers->first) +
                (part.kind == PartKind::Pin ? 0.45 : 0));
        }
        return solid;
    }

private:
    const Assembly& assembly_;
    Posture posture_;
    double gap_;
};

Colour colour_of(const Part& part, const Mechanism& mechanism, const Palette& palette) {
    if (part.is_in_the_way) {
        return palette.tint(palette.bad, 0.8);
    }
    if (part.kind == PartKind::Pin || part.kind == PartKind::Spacer) {
        return part.kind == PartKind::Pin ? palette.faint : palette.tint(palette.pose, 0.6);
    }
    return part.kind == PartKind::Bought ? palette.tint(palette.good, 0.6)
           : part.link == ground_link    ? palette.tint(palette.faint, 0.25)
           : mechanism.is_planar()       ? link_colour(palette, mechanism, part.link)
                                         : palette.of(mechanism.role_of(part.link));
}

/// The walls that face the eye, and over them the nearer face, through whose holes the rest is seen.
std::vector<Shape> plate_shapes(const Stage& stage, const Plate& plate, const Pose3& place, Colour colour) {
    const Projector& project = stage.project();
    const Pose3 frame = place * plate.frame;
    const Vec3 eye = frame.rotation.inverse()(project.toward_eye());
    const auto seen = [&](Polyline ring, bool on_near_face) {
        std::ranges::transform(ring, ring.begin(), [&](Vec2 point) {
            return project(
                frame.to_world({point.x, point.y, (eye.z > 0) == on_near_face ? plate.thickness : 0}));
        });
        return ring;
    };
    Region face{flatten(plate.outline, stage.px(0.2))};
    std::ranges::transform(plate.holes, std::back_inserter(face.holes),
                           [&](const Circle& hole) { return flatten(hole, stage.px(0.2)); });
    std::ranges::transform(plate.cutouts, std::back_inserter(face.holes),
                           [&](const Path& slot) { return flatten(slot, stage.px(0.2)); });
    std::ranges::for_each(face.holes, [](Polyline& hole) { std::ranges::reverse(hole); });
    std::vector<Polyline> rings = face.holes;
    rings.push_back(face.outline);

    const Colour dark = mix(colour, Colour::rgb(0), 0.35);
    std::vector<Shape> shapes;
    for (const Polyline& ring : rings) {
        for (auto start = ring.begin(); start + 1 < ring.end();) {
            const auto end = std::adjacent_find(
                start, ring.end(), [&](Vec2 from, Vec2 to) { return cross(to - from, flat(eye)) > 0; });
            Polyline wall = seen({start, std::min(end + 1, ring.end())}, true);
            std::ranges::reverse_copy(seen({start, std::min(end + 1, ring.end())}, false),
                                      std::back_inserter(wall));
            if (wall.size() > 2) {
                shapes.push_back({path_through(wall, true), {.fill = dark}});
            }
            start = end == ring.end() ? end - 1 : end + 1;
        }
    }
    shapes.push_back({path_through(seen(face.slit_ring(), true), true), {.fill = colour}});
    for (const Polyline& ring : rings) {
        shapes.push_back({path_through(seen(ring, true)), stage.pen(dark, 0.8)});
    }
    return shapes;
}

void add_solid(Solids& solids, const Stage& stage, const PlacedSolid& solid, Colour colour) {
    const Pose3& place = solid.place;
    const auto add_plate = [&](const Plate& plate) {
        solids.add((place * plate.frame).to_world(in_plane(bounds_of(Shape{plate.outline, {}}).centre())),
                   plate_shapes(stage, plate, place, colour));
    };
    const auto add_ball = [&](const Sphere& ball) {
        solids.add_ball(place.to_world(ball.centre), ball.radius / stage.px(1), colour);
    };
    const auto add_rod = [&](const Rod& rod) {
        distance(rod.from, rod.to) > 10 * rod.radius
            ? solids.add_bar(place.to_world(rod.from), place.to_world(rod.to), rod.radius / stage.px(1),
                             colour)
            : solids.add_cylinder(place.to_world(rod.from), place.to_world(rod.to), rod.radius / stage.px(1),
                                  colour);
    };
    const auto add_arch = [&](const Arch& arch) {
        std::vector<Vec3> line = centre_line(arch);
        std::ranges::transform(line, line.begin(), [&](const Vec3& point) { return place.to_world(point); });
        solids.add_bar(line, (arch.width + arch.radii.length()) / 4 / stage.px(1), colour);
    };
    for (const Primitive& primitive : solid.solid.added) {
        std::visit(Overloaded{add_plate, add_ball, add_rod, add_arch}, primitive);
    }
}

/// What lies on one layer, and then the pins' axes or the pins between that and the next.
void draw_level(Stage& stage, const Build& build, const Placer& placer, std::size_t level) {
    const std::size_t layer = level / 2;
    Solids solids(stage, stage.project());
    for (const Part& part : build.assembly.parts) {
        const LayerRange layers = part.layers.value_or(LayerRange{});
        const bool is_pin = part.kind == PartKind::Pin;
        if (is_pin != (level % 2 == 1) || layer < layers.first || layer > layers.last) {
            continue;
        }
        const PlacedSolid solid = placer.placed(part);
        const Colour colour = colour_of(part, build.motion.mechanism, stage.palette());
        const auto on_axis = [&](double height) {
            return Vec3{solid.place.position.x, solid.place.position.y, height};
        };
        const double face = placer.height_of(static_cast<double>(layer)) + build.assembly.sizes.thickness;
        if (is_pin && placer.is_exploded()) {
            solids.add_line(on_axis(face),
                            on_axis(layer == layers.last ? solid.place.position.z
                                                         : placer.height_of(static_cast<double>(layer + 1))),
                            stage.pen(colour, 0.8, Dash::Dashed));
        }
        if (is_pin && !placer.is_exploded()) {
            solids.add_cylinder(on_axis(face - 1e-3 * build.assembly.sizes.thickness), on_axis(face),
                                part.rod().radius / stage.px(1), colour);
        } else if (!is_pin || layer == layers.last) {
            add_solid(solids, stage, solid, colour);
        }
    }
    solids.paint();
}

Polyline seen_points(const PlacedSolid& solid, const Projector& project) {
    Polyline points;
    std::ranges::transform(extreme_points(solid.solid), std::back_inserter(points),
                           [&](const Vec3& point) { return project(solid.place.to_world(point)); });
    return points;
}

/// Of the bar or the plate that joins a link's joints, which is added last.
Vec3 middle_of(const Solid& solid) {
    const auto* arch = std::get_if<Arch>(&solid.added.back());
    return arch != nullptr ? centre_line(*arch)[centre_line(*arch).size() / 2]
                           : centroid(extreme_points({{solid.added.back()}}));
}

void draw_names(Stage& stage, const Build& build, const Placer& placer) {
    constexpr std::size_t most_links = 16;
    stage.begin_layer("names");
    for (const Part& part : build.assembly.parts) {
        if (part.kind == PartKind::Spacer || build.motion.mechanism.links.size() > most_links) {
            continue;
        }
        const PlacedSolid solid = placer.placed(part);
        const Polyline points = seen_points(solid, stage.project());
        if (part.kind == PartKind::Shaped) {
            stage.add_label(stage.project()(solid.place.to_world(middle_of(solid.solid))), part.name,
                            stage.palette().ink, {0, 1}, 8);
        } else if (part.kind == PartKind::Pin) {
            stage.add_label(centroid(points), part.name.substr(part.name.rfind(' ') + 1),
                            stage.palette().faint, {1, 0}, 8);
        } else {
            const double sense = part.layers.value_or(LayerRange{}).first % 2 == 0 ? 1 : -1;
            stage.add_label(std::ranges::max(points, {}, [&](Vec2 point) { return sense * point.y; }),
                            part.name, stage.palette().ink, {0, sense}, 2);
        }
    }
}

} // namespace

Box assembly_bounds(const Build& build, const AssemblyLook& look, const Camera& camera, bool all_inputs) {
    const int steps = all_inputs ? 12 : 0;
    Box box;
    for (int step = 0; step <= steps; ++step) {
        const Placer placer(
            build,
            {step == 0 ? look.input : build.motion.played_branch(false).inputs.at((step - 1.0) / (steps - 1)),
             look.explosion});
        for (const Part& part : build.assembly.parts) {
            box.include(bounds_of(seen_points(placer.placed(part), Projector(camera))));
        }
    }
    return box;
}

void draw_assembly(Stage& stage, const Build& build, const AssemblyLook& look) {
    const Placer placer(build, look);
    stage.begin_layer("parts");
    if (build.motion.mechanism.is_planar()) {
        const std::size_t levels = 2 * std::max<std::size_t>(build.assembly.layers, 1);
        for (std::size_t level = 0; level < levels; ++level) {
            draw_level(stage, build, placer, stage.project().toward_eye().z > 0 ? level : levels - 1 - level);
        }
    } else {
        Solids solids(stage, stage.project());
        for (const Part& part : build.assembly.parts) {
            add_solid(solids, stage, placer.placed(part),
                      colour_of(part, build.motion.mechanism, stage.palette()));
        }
        solids.paint();
    }
    if (look.has_names) {
        draw_names(stage, build, placer);
    }
}

void draw_layers(Stage& stage, const Build& build, double input, const Box& box) {
    const Assembly& assembly = build.assembly;
    const Palette& palette = stage.palette();
    const Placer placer(build, {input, 0});
    const Interval all = assembly_bounds(build, {input, 0}, front_view, true).x;
    const double pitch = std::min(box.y.length() / static_cast<double>(assembly.layers + 1), stage.px(22));
    const double type = std::min(stage.px(11), 0.85 * pitch);
    const Interval drawn{box.x.low + 2 * type, box.x.at(0.64)};
    const auto height_of = [&](std::size_t layer) {
        return box.y.middle() +
               (static_cast<double>(layer) - static_cast<double>(assembly.layers) / 2) * pitch;
    };
    std::vector<std::vector<std::string>> names(assembly.layers);
    stage.begin_layer("layers");
    for (const bool pins : {false, true}) {
        for (const Part& part : assembly.parts) {
            if (!part.layers || pins != (part.kind == PartKind::Pin)) {
                continue;
            }
            const Interval span = bounds_of(seen_points(placer.placed(part), Projector(front_view))).x;
            const Box bar{
                {drawn.at(all.fraction_of(span.low)), drawn.at(all.fraction_of(span.high))},
                Interval{height_of(part.layers->first), height_of(part.layers->last)}.widened(0.4 * pitch)};
            const Colour colour = colour_of(part, build.motion.mechanism, palette);
            stage.add(rounded_box({bar.centre()}, bar.size() / 2, 0),
                      stage.solid(colour.faded(0.85), mix(colour, Colour::rgb(0), 0.35), 0.8));
            if (!pins && part.kind != PartKind::Spacer) {
                names[part.layers->first].push_back(part.name);
            }
        }
    }
    for (std::size_t layer = 0; layer < names.size(); ++layer) {
        const std::string text = fmt::format("{}", fmt::join(names[layer], ", "));
        const double left = drawn.high + type;
        stage.add(Text{{box.x.low + 1.3 * type, height_of(layer)}, std::to_string(layer), type, Align::Right},
                  palette.faint);
        stage.add(Text{{left, height_of(layer)},
                       text,
                       std::min(type, (box.x.high - left) / text_width(text + " ", 1)),
                       Align::Left},
                  palette.ink);
    }
}

} // namespace lw
