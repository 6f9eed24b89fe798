#include "core/format/limits.h"
#include "core/tasks/motion/planar/planar_motion.h"
#include "core/tasks/requirements_json.h"
#include "core/text/tr.h"

namespace lw {
namespace {

struct PickFields {
    DyadEnd end;
    const char* pivots;
    const char* partners;
};

constexpr std::array pick_fields{PickFields{DyadEnd::Fixed, "fixed_pivots", "fixed_partners"},
                                 PickFields{DyadEnd::Moving, "moving_pivots", "moving_partners"}};

} // namespace

void read(const Field& field, PlanarMotionTask& task) {
    for (const Field& pose : field["poses"].items(limits::rows)) {
        UnknownFields unknown = pose.unknown({"x", "y", "angle", "weight", "exact", "tolerance"});
        const Pose2 given{{pose["x"].number(), pose["y"].number()}, pose["angle"].angle()};
        const Importance importance = read_importance(pose, unknown);
        task.poses.push_back({given, importance, unknown});
    }
    for (const PickFields& names : pick_fields) {
        const std::vector<Field> pivots = field.items_of(names.pivots, limits::picks);
        const std::vector<Field> partners = field.items_of(names.partners, limits::picks);
        if (partners.size() > pivots.size()) {
            field[names.partners].fail(tr("has more entries than {}", names.pivots));
        }
        for (std::size_t i = 0; i < pivots.size(); ++i) {
            const bool has_partner = i < partners.size() && !partners[i].is_null();
            task.picks.push_back({names.end, pivots[i].point(),
                                  has_partner ? std::optional(partners[i].point()) : std::nullopt});
        }
    }
    for (const Field& corner : field.items_of("body", limits::corners)) {
        task.body.push_back(corner.point());
    }
    task.unknown =
        field.unknown({"kind", "poses", "fixed_pivots", "fixed_partners", "moving_pivots", "moving_partners",
                       "body", "require", "links", "sketch", "held", "obstacles"});
    task.link_choice = read_link_choice(field, true, task.unknown);
    task.require = read_requirements(field, RegionForm::Points, task.unknown);
}

void write(const PlanarMotionTask& task, Json& object) {
    Json& poses = object["poses"] = Json::array();
    for (const auto& [pose, importance, unknown] : task.poses) {
        poses.push_back(
            {{"x", pose.position.x}, {"y", pose.position.y}, {"angle", tidy_degrees(pose.angle)}});
        write_importance(importance, poses.back());
        restore(unknown, poses.back());
    }
    for (const PickFields& names : pick_fields) {
        Json partners = Json::array();
        bool any_partner = false;
        for (const PivotPick& pick : task.picks) {
            if (pick.end == names.end) {
                object[names.pivots].push_back(to_json(pick.point));
                partners.push_back(pick.partner ? to_json(*pick.partner) : Json());
                any_partner = any_partner || pick.partner;
            }
        }
        if (any_partner) {
            object[names.partners] = partners;
        }
    }
    if (!task.body.empty()) {
        object["body"] = to_json(task.body);
    }
    write(task.link_choice, object);
    write_requirements(task.require, RegionForm::Points, object);
}

UnknownList unknown_fields_of(const PlanarMotionTask& task) {
    return unknown_in(task, task.obstacles, task.poses);
}

} // namespace lw
