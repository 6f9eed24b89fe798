#include "core/fabrication/flat/gear_pieces.h"

#include "core/format/numbers.h"
#include "core/text/tr.h"

#include <fmt/format.h>

#include <algorithm>

namespace lw {
namespace {

void add_dowel(Piece& piece, Vec2 centre, std::size_t& dowels) {
    piece.holes.push_back({piece.link, centre, fmt::format("Y{}", ++dowels)});
}

/// Its slabs leave the inside free, where the pinion and its pins move.
void shape_ring(Piece& ring, const Teeth& teeth, const PartSizes& sizes, std::size_t& dowels) {
    constexpr int sides = 24;
    const Interval rim{teeth.pitch_radius() - teeth.module,
                       (teeth.pitch_radius() + teeth.dedendum() + sizes.link_width) / std::cos(pi / sides)};
    const auto at = [&](double radius, double turns) {
        return teeth.frame.to_world(radius * direction(full_turn * turns));
    };
    for (int side = 0; side < sides; ++side) {
        const Interval turns{1.0 * side / sides, (side + 1.0) / sides};
        ring.slabs.push_back({ring.link,
                              {at(rim.low, turns.low), at(rim.high, turns.low), at(rim.high, turns.high),
                               at(rim.low, turns.high)}});
    }
    for (int dowel = 0; dowel < 3; ++dowel) {
        add_dowel(ring, at(teeth.pitch_radius() + teeth.dedendum() + sizes.link_width / 2, dowel / 3.0),
                  dowels);
    }
}

void shape_rack(Piece& rack, Teeth& teeth, const Joint& slider, const PartSizes& sizes, std::size_t& dowels) {
    // Seen from the block, the pinion moves back along the guide.
    const double sense =
        (slider.second == rack.link ? -1 : 1) * dot(unit(flat(slider.axis)), teeth.frame.angle.rotor());
    const Interval stroke = slider.limits.value_or(slider.stroke);
    teeth.run = {};
    teeth.run.include(sense * stroke.low);
    teeth.run.include(sense * stroke.high);
    teeth.run = teeth.run.widened(std::max(3 * teeth.module, sizes.link_width));
    const Interval x = teeth.run.widened(pi * teeth.module);
    const double back = -teeth.dedendum() - sizes.link_width;
    const auto at = [&](double along, double up) { return teeth.frame.to_world({along, up}); };
    rack.slabs = {
        {rack.link, {at(x.low, back), at(x.high, back), at(x.high, teeth.module), at(x.low, teeth.module)}}};
    for (const double end : {teeth.run.low + sizes.link_width / 2, teeth.run.high - sizes.link_width / 2}) {
        add_dowel(rack, at(end, back + sizes.link_width / 2), dowels);
    }
}

Piece belt_of(const Mesh& mesh, const std::string& name, const PartSizes& sizes) {
    Piece belt{tr("belt {}", name), PieceKind::Bought, mesh.carrier};
    for (const double side : {1, -1}) {
        belt.slabs.push_back(
            {mesh.carrier, {mesh.strand(side).start, mesh.strand(side).end}, sizes.link_width / 10});
    }
    return belt;
}

std::string gear_note(const Mesh& mesh, const std::optional<std::array<Teeth, 2>>& teeth,
                      const std::string& name) {
    if (!teeth) {
        return mesh.is_belt() ? tr("The pulleys {} are plain discs. Buy a belt that fits them, or toothed "
                                   "pulleys of that size.",
                                   name)
                              : tr("The wheels {} are plain discs, because their teeth would be too small to "
                                   "cut. Buy gears of that size.",
                                   name);
    }
    const auto& [first, second] = *teeth;
    const std::string module = format_number(first.module, 4);
    if (mesh.kind == MeshKind::Rack) {
        return tr("The pinion of {} has {} teeth of module {}.", name, first.count, module);
    }
    const double miss = std::abs(
        first.count * mesh.wheels[1].pitch.radius / (second.count * mesh.wheels[0].pitch.radius) - 1);
    const std::string counts =
        tr("The gears {} have {} and {} teeth of module {}.", name, first.count, second.count, module);
    return miss < 1e-6 ? counts
                       : counts + " " +
                             tr("No counts give their ratio exactly: these are {} % off, so the machine will "
                                "not move quite as shown.",
                                format_number(100 * miss, 2));
}

} // namespace

std::vector<Hole> add_gear_pieces(Kit& kit, const Mechanism& mechanism, const Gear& gear,
                                  const PartSizes& sizes) {
    const std::string name =
        mechanism.joint_name(gear.joints[0]) + "–" + mechanism.joint_name(gear.joints[1]);
    const std::optional<Mesh> mesh = mesh_of(mechanism, gear);
    std::optional<std::array<Teeth, 2>> teeth =
        mesh && !mesh->is_belt() ? teeth_for(*mesh, sizes) : std::nullopt;
    const auto holds_pin = [&](const Wheel& wheel) { return wheel.pitch.radius > sizes.pin_diameter; };
    if (!mesh ||
        (!teeth && (mesh->kind == MeshKind::Internal || !std::ranges::all_of(mesh->wheels, holds_pin)))) {
        kit.notes.push_back(
            tr("The parts include nothing that couples the joints {}. Add that in CAD.", name));
        return {};
    }
    kit.notes.push_back(gear_note(*mesh, teeth, name));

    std::size_t dowels = 0;
    for (const Piece& piece : kit.pieces) {
        dowels += piece.teeth && piece.teeth->form != Teeth::Form::Wheel ? piece.holes.size() : 0;
    }
    const std::size_t first = kit.pieces.size();
    std::vector<Hole> holes;
    for (std::size_t i = 0; i < 2; ++i) {
        const Wheel& wheel = mesh->wheels[i];
        const std::size_t joint = gear.joints[mechanism.joints[gear.joints[0]].joins(wheel.link) ? 0 : 1];
        const auto earlier = std::ranges::count_if(kit.pieces, [&](const Piece& piece) {
            return piece.kind == PieceKind::Wheel && piece.link == wheel.link;
        });
        const Teeth::Form form = teeth ? (*teeth)[i].form : Teeth::Form::Wheel;
        const std::array nouns{"wheel", "ring", "rack"};
        Piece piece{fmt::format("{} {}{}", mechanism.link_name(wheel.link),
                                nouns[static_cast<std::size_t>(form)],
                                earlier > 0 ? fmt::format(" {}", earlier + 1) : ""),
                    PieceKind::Wheel, wheel.link};
        if (teeth && form == Teeth::Form::Ring) {
            shape_ring(piece, (*teeth)[i], sizes, dowels);
        } else if (teeth && form == Teeth::Form::Rack) {
            shape_rack(piece, (*teeth)[i], mechanism.joints[joint], sizes, dowels);
        } else {
            piece.slabs = {{wheel.link,
                            {wheel.pitch.centre},
                            teeth ? (*teeth)[i].pitch_radius() + (*teeth)[i].module : wheel.pitch.radius}};
            piece.holes = {{wheel.link, wheel.pitch.centre, mechanism.joint_name(joint)}};
        }
        piece.teeth = teeth ? std::optional((*teeth)[i]) : std::nullopt;
        piece.mates = {first + 1 - i};
        holes.insert(holes.end(), piece.holes.begin(), piece.holes.end());
        kit.pieces.push_back(std::move(piece));
    }
    if (mesh->is_belt()) {
        kit.pieces.emplace_back(belt_of(*mesh, name, sizes)).mates = {first, first + 1};
    }
    return holes;
}

} // namespace lw
