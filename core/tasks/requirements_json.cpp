#include "core/tasks/requirements_json.h"

#include "core/format/limits.h"
#include "core/mechanism/elements/elements_json.h"
#include "core/text/tr.h"

namespace lw {

namespace {

PivotRegion read_region(const Field& require, std::string_view name, RegionForm form) {
    PivotRegion region;
    for (const Field& corner :
         form == RegionForm::None ? std::vector<Field>{} : require.items_of(name, limits::corners)) {
        region.push_back(form == RegionForm::Points ? in_plane(corner.point()) : corner.vector());
        if (form == RegionForm::Directions && norm(region.back()) == 0) {
            corner.fail(tr("is zero, and so has no direction"));
        }
    }
    if (!region.empty() && region.size() < 3) {
        require[name].fail(tr("is a polygon, so it needs at least three corners"));
    }
    return region;
}

} // namespace

Requirements read_requirements(const Field& task, RegionForm form, UnknownFields& unknown) {
    const std::optional<Field> given = task.find("require");
    if (!given) {
        return {};
    }
    const Field& field = *given;
    Requirements require{field.is_set("input_crank")};
    require.min_transmission = field.optional_acute_angle("min_transmission");
    require.max_length = field.optional_size("max_length");
    require.max_ratio = field.optional_number("max_ratio");
    if (require.max_ratio && *require.max_ratio < 1) {
        field["max_ratio"].fail(tr("is the longest link divided by the shortest, so it must be at least 1"));
    }
    require.fixed_region = read_region(field, "fixed_region", form);
    require.moving_region = read_region(field, "moving_region", form);
    require.pins_only = field.is_set("pins_only");
    require.buildable = field.is_set("buildable");
    require.min_clearance = field.optional_number("min_clearance");
    require.max_speed_ratio = field.optional_number("max_speed_ratio");
    if (require.max_speed_ratio && *require.max_speed_ratio <= 1) {
        field["max_speed_ratio"].fail(
            tr("is the greatest speed divided by the mean speed, so it must be more than 1"));
    }
    std::vector<std::string_view> known{"input_crank", "min_transmission", "max_length", "max_ratio",
                                        "pins_only",   "max_speed_ratio",  "buildable",  "min_clearance"};
    if (form != RegionForm::None) {
        known.insert(known.end(), {"fixed_region", "moving_region"});
    }
    nest(field.unknown(known), "require", unknown);
    return require;
}

void write_requirements(const Requirements& require, RegionForm form, Json& task) {
    Json object = Json::object();
    if (require.input_crank) {
        object["input_crank"] = true;
    }
    put_angle(object, "min_transmission", require.min_transmission);
    put(object, "max_length", require.max_length);
    put(object, "max_ratio", require.max_ratio);
    put(object, "max_speed_ratio", require.max_speed_ratio);
    put(object, "min_clearance", require.min_clearance);
    if (require.buildable) {
        object["buildable"] = true;
    }
    if (require.pins_only) {
        object["pins_only"] = true;
    }
    const auto put_region = [&](const char* name, const PivotRegion& region) {
        for (const Vec3& corner : region) {
            object[name].push_back(form == RegionForm::Points ? to_json(flat(corner)) : to_json(corner));
        }
    };
    put_region("fixed_region", require.fixed_region);
    put_region("moving_region", require.moving_region);
    if (!object.empty()) {
        task["require"] = object;
    }
}

std::vector<Obstacle> read_obstacles(const Field& task) {
    std::vector<Obstacle> obstacles;
    for (const Field& field : task.items_of("obstacles", limits::obstacles)) {
        const std::optional<Field> blocks = field.find("blocks");
        obstacles.push_back({read_outline(field["outline"]),
                             blocks ? blocks->choice<Blocks>(blocks_names) : Blocks::All,
                             field.unknown({"outline", "blocks"})});
    }
    return obstacles;
}

void write_obstacles(const std::vector<Obstacle>& obstacles, Json& task) {
    for (const Obstacle& obstacle : obstacles) {
        task["obstacles"].push_back({{"outline", to_json(obstacle.outline)},
                                     {"blocks", blocks_names[static_cast<std::size_t>(obstacle.blocks)]}});
        restore(obstacle.unknown, task["obstacles"].back());
    }
}

Importance read_importance(const Field& pose, UnknownFields& unknown) {
    Importance importance{pose.optional_amount("weight"), pose.is_set("exact")};
    if (const std::optional<Field> field = pose.find("tolerance")) {
        importance.tolerance = {field->optional_amount("position").value_or(0),
                                radians(field->optional_amount("angle").value_or(0))};
        nest(field->unknown({"position", "angle"}), "tolerance", unknown);
    }
    return importance;
}

void write_importance(const Importance& importance, Json& pose) {
    put(pose, "weight", importance.weight);
    if (importance.exact) {
        pose["exact"] = true;
    }
    if (importance.tolerance) {
        pose["tolerance"] = {{"position", importance.tolerance->position},
                             {"angle", tidy_degrees(importance.tolerance->angle)}};
    }
}

} // namespace lw
