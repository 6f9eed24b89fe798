#include "core/families/skew/skew_four_bar.h"

#include "core/families/generator/generator_json.h"
#include "core/families/generator/skew_loop.h"
#include "core/families/linkage.h"
#include "core/families/skew/skew_kinematics.h"
#include "core/math/geometry/polygons.h"
#include "core/text/tr.h"

namespace lw {
namespace {

SpaceLine read_axis(const Field& field) {
    const std::optional<Field> point = field.find("origin") ? field.find("origin") : field.find("point");
    return {point ? point->vector() : Vec3{}, field["axis"].direction()};
}

AxisDyad read_axis_dyad(const Field& field) {
    return {field["type"].choice<AxisJoints>(axis_joint_names), read_axis(field["fixed"]),
            read_axis(field["moving"]), read_twist(field["twist"]),
            field.optional_number("length").value_or(0)};
}

} // namespace

Json to_json(const SpaceLine& axis) {
    return {{"axis", to_json(axis.along)},
            {"point", to_json(axis.nearest_to({}))},
            {"origin", to_json(axis.point)}};
}

Json to_json(const AxisDyad& dyad) {
    const bool about_origin = dyad.fixed.point == Vec3{} && dyad.moving.point == Vec3{} && dyad.length == 0;
    const auto end = [&](const SpaceLine& axis) {
        return about_origin ? Json{{"axis", to_json(axis.along)}} : to_json(axis);
    };
    Json object{{"type", axis_joint_names[static_cast<std::size_t>(dyad.joints)]},
                {"fixed", end(dyad.fixed)},
                {"moving", end(dyad.moving)},
                {"twist", tidy_degrees(dyad.twist)}};
    if (!about_origin) {
        object["length"] = dyad.length;
    }
    if (dyad.is_guideway()) {
        object["guideway"] = true;
    }
    return object;
}

SkewFourBar scaled(SkewFourBar four_bar, double factor) {
    for (AxisDyad* dyad : {&four_bar.driver, &four_bar.follower}) {
        dyad->fixed.point = factor * dyad->fixed.point;
        dyad->moving.point = factor * dyad->moving.point;
        dyad->length *= factor;
    }
    four_bar.radius *= factor;
    return four_bar;
}

Json to_json(const SkewFourBar& four_bar) {
    Json object{{"type", loop_names[static_cast<std::size_t>(four_bar.type)]},
                {"driver", to_json(four_bar.driver)},
                {"follower", to_json(four_bar.follower)}};
    if (four_bar.type == LoopType::Spherical) {
        object["radius"] = four_bar.radius;
    }
    return object;
}

void read(const Field& field, SkewFourBar& four_bar) {
    four_bar = {field["type"].choice<LoopType>(loop_names), read_axis_dyad(field["driver"]),
                read_axis_dyad(field["follower"]), field.optional_size("radius").value_or(usual_radius)};
}

std::shared_ptr<const Kinematics> kinematics_of(const SkewFourBar& four_bar) {
    return std::make_shared<SkewKinematics>(four_bar);
}

Motion motion_of(const SkewFourBar& four_bar, const Linkage& linkage, const TraceOptions& options) {
    const SkewKinematics kinematics(four_bar);
    const bool slides = four_bar.type == LoopType::Rccc;
    const std::optional<double> sphere =
        four_bar.type == LoopType::Spherical ? std::optional(four_bar.radius) : std::nullopt;
    std::vector<Branch> runs = linkage.branches;
    for (std::size_t i = 0; i < runs.size() && slides; ++i) {
        const Interval inputs = i == linkage.verdict.branch
                                    ? linkage.verdict.working_range.widened(radians(0.1))
                                    : runs[i].inputs;
        runs[i] = drawable_part(kinematics.relation(), runs[i], inputs);
        if (!runs[i].closed() && inputs.length() > radians(1)) { // or its rods would dwarf it
            runs[i] = cut_to(runs[i], inputs.widened(inputs.length() / 4));
        }
    }
    Motion motion = motion_on(runs, linkage, options);
    const Branch& branch = kinematics.branches()[motion.shown];
    Mechanism mechanism =
        SkewLoop(kinematics.generator(), motion.resting, kinematics.output_at(branch, motion.resting))
            .mechanism(slides, sphere);
    mechanism.links[input_link].is_guideway = sphere && four_bar.driver.is_guideway();
    mechanism.links[output_link].is_guideway = sphere && four_bar.follower.is_guideway();
    const Pose3 body = kinematics.ground().inverse() * kinematics.body_at(branch, motion.resting);
    // On a sphere about the body's origin, the point that shows is the tip of the body's z axis.
    const bool turns_about_origin = sphere && norm(four_bar.driver.moving.point) < 1e-3 * four_bar.radius;
    mechanism.tracers = {{coupler_link, body.to_world(turns_about_origin ? four_bar.driver.moving.point +
                                                                               Vec3{0, 0, four_bar.radius}
                                                                         : Vec3{})}};
    mechanism.body = {coupler_link, body};
    assemble(motion, std::move(mechanism), [kinematics, sphere](std::size_t run, double input) {
        const Branch& own = kinematics.branches()[run];
        Posture posture =
            SkewLoop(kinematics.generator(), input, kinematics.output_at(own, input)).posture(sphere);
        posture.rates = kinematics.rates_at(own, input);
        return posture;
    });
    return placed_in(kinematics.ground(), std::move(motion));
}

std::optional<Generator> relation_of(const SkewFourBar& four_bar) {
    return SkewKinematics(four_bar).generator();
}

Misses misses_of(const SkewFourBar& four_bar, const Requirements& require, const Linkage* linkage) {
    if (require == Requirements{}) {
        return {};
    }
    const bool spherical = four_bar.type == LoopType::Spherical;
    Generator loop = SkewKinematics(four_bar).generator();
    loop.space = spherical ? Space::Spherical : Space::Planar; // whose ratio is that of the lengths
    Misses misses = misses_of(loop, require);
    const Rotation3 first = region_frame(linkage).rotation;
    for (const AxisDyad* dyad : {&four_bar.driver, &four_bar.follower}) {
        misses.add(Requirement::FixedRegion,
                   spherical && !region_holds(require.fixed_region, dyad->fixed.along, true));
        misses.add(Requirement::MovingRegion,
                   spherical && !region_holds(require.moving_region, first(dyad->moving.along), true));
    }
    return misses;
}

std::string title_of(const SkewFourBar& four_bar, const Linkage& linkage) {
    return four_bar.type == LoopType::Bennett ? tr("Bennett linkage") : title_of(*linkage.relation, linkage);
}

void add_dimensions(const SkewFourBar& four_bar, const Linkage& linkage, FactList& facts) {
    add_lengths(*linkage.relation, facts);
    facts.begin_places();
    const bool spherical = four_bar.type == LoopType::Spherical;
    if (four_bar.type == LoopType::Bennett) {
        const double misfit = bennett_misfit(*linkage.relation);
        facts.add(tr("Bennett's conditions"), misfit < 1e-9 ? tr("met") : tr("met to within {:.0e}", misfit));
    } else if (spherical && norm(four_bar.driver.fixed.point) > 0) {
        facts.add(tr("Centre"), format_point(four_bar.driver.fixed.point, facts.decimals));
    }
    const auto add = [&](const std::string& name, const SpaceLine& axis) {
        const std::string along = format_direction(axis.along);
        facts.add(name,
                  spherical ? along : tr("{} through {}", along, format_point(axis.point, facts.decimals)));
    };
    add(tr("Input axis"), four_bar.driver.fixed);
    add(tr("Input joint (body)"), four_bar.driver.moving);
    add(tr("Output axis"), four_bar.follower.fixed);
    add(tr("Output joint (body)"), four_bar.follower.moving);
}

} // namespace lw
