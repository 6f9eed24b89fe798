#include "core/families/placed_four_bar/placed_four_bar.h"

#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/families/linkage.h"
#include "core/math/overloaded.h"
#include "core/text/tr.h"

namespace lw {
namespace {

class PlacedKinematics final : public FourBarKinematics {
public:
    explicit PlacedKinematics(const PlacedFourBar& placed)
        : FourBarKinematics(placed.linkage), placement_(placed.placement) {}

    Space space() const override { return Space::Spatial; }
    Pose3 pose_at(std::size_t branch, double input) const override {
        return placement_.lifted(body_at(branches()[branch], input));
    }

private:
    PlanePlacement placement_;
};

} // namespace

Json to_json(const Dyad& dyad, const PlanePlacement& placement) {
    const auto end = Overloaded{
        [](Vec2 pin, const Pose3& frame) { return to_json(SpaceLine{in_plane(pin)}.moved_by(frame)); },
        [](const Line& guide, const Pose3& frame) {
            return Json{{"plane",
                         to_json(Plane{in_plane(guide.normal()), -dot(guide.normal(), guide.origin)}.moved_by(
                             frame))}};
        }};
    Json object = to_json(dyad);
    object["in_plane"] = to_json(dyad);
    std::visit(
        [&](const auto& typed) {
            object["fixed"] = end(typed.fixed, placement.world);
            object["moving"] = end(typed.moving, placement.body);
        },
        dyad);
    return object;
}

PlacedFourBar scaled(PlacedFourBar placed, double factor) {
    placed.linkage = scaled(placed.linkage, factor);
    for (Pose3* frame : {&placed.placement.world, &placed.placement.body}) {
        frame->position = factor * frame->position;
    }
    return placed;
}

Json to_json(const PlacedFourBar& placed) {
    return {{"type", "planar"},
            {"driver", to_json(placed.linkage.driver, placed.placement)},
            {"follower", to_json(placed.linkage.follower, placed.placement)},
            {"plane", to_json(placed.placement.world)},
            {"plane_in_body", to_json(placed.placement.body)}};
}

void read(const Field& field, PlacedFourBar& placed) {
    placed = {{read_dyad(field["driver"]["in_plane"]), read_dyad(field["follower"]["in_plane"])},
              {field["plane"].frame(), field["plane_in_body"].frame()}};
}

std::shared_ptr<const Kinematics> kinematics_of(const PlacedFourBar& placed) {
    return std::make_shared<PlacedKinematics>(placed);
}

Motion motion_of(const PlacedFourBar& placed, const Linkage& linkage, const TraceOptions& options) {
    Motion motion = motion_of(placed.linkage, linkage, options);
    Mechanism& mechanism = motion.mechanism;
    mechanism.space = Space::Spatial;
    // In space the block is a sleeve, and so the joint's first link.
    for (Joint& joint : mechanism.joints) {
        std::swap(joint.first, joint.type == JointType::Prismatic ? joint.second : joint.first);
    }
    mechanism.body = {coupler_link, motion.body.frame * placed.placement.body.inverse()};
    mechanism.tracers = {{coupler_link, mechanism.body->frame.position}};
    return placed_in(placed.placement.world, std::move(motion));
}

std::optional<Generator> relation_of(const PlacedFourBar& /*placed*/) {
    return std::nullopt;
}

Misses misses_of(const PlacedFourBar& placed, const Requirements& require, const Linkage* /*linkage*/) {
    return misses_of(placed.linkage, require);
}

std::string title_of(const PlacedFourBar& placed, const Linkage& linkage) {
    return title_of(placed.linkage, linkage);
}

void add_dimensions(const PlacedFourBar& placed, const Linkage& /*linkage*/, FactList& facts) {
    const PlanePlacement& placement = placed.placement;
    add_lengths(placed.linkage, facts);
    facts.begin_places();
    facts.add(tr("Axes of the pins"), format_direction(placement.world.rotation.z));
    const auto text = Overloaded{
        [&](Vec2 pin, const Pose3& frame) {
            return format_point(frame.to_world(in_plane(pin)), facts.decimals);
        },
        [&](const Line& guide, const Pose3& frame) {
            return tr("{} along {}", format_point(frame.to_world(in_plane(guide.origin)), facts.decimals),
                      format_direction(frame.rotation(in_plane(guide.along))));
        }};
    const auto add = [&](const std::string& name, const Dyad& dyad) {
        std::visit(
            [&](const auto& typed) {
                facts.add(tr("{} pivot", name), text(typed.fixed, placement.world));
                facts.add(tr("{} joint (body)", name), text(typed.moving, placement.body));
            },
            dyad);
    };
    add(tr("Input"), placed.linkage.driver);
    add(tr("Output"), placed.linkage.follower);
}

} // namespace lw
