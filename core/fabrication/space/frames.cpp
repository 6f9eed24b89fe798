#include "core/fabrication/space/frames.h"

#include "core/drawing/outlines.h"

#include <algorithm>

namespace lw {
namespace {

// In link widths, which is also the diameter and the length of a hub. No two radii are equal, since such
// surfaces are hard to unite.
constexpr double bar_size = 0.24;
constexpr double stub_size = 0.27;
constexpr double elbow_size = 0.33;
constexpr double ball_size = 0.4;
constexpr double stalk_size = 0.16;
constexpr double stub_length = 1.1;
constexpr double stalk_length = 1.4;

constexpr std::size_t most_without_plate = 3;

void add_bar(LinkFrame& frame, const Rod& rod, std::optional<std::size_t> joint = {}) {
    frame.solid.added.emplace_back(rod);
    frame.bars.push_back({rod, joint});
}

void add_knob(LinkFrame& frame, const Vec3& centre, double radius, std::optional<std::size_t> joint = {}) {
    frame.solid.added.emplace_back(Sphere{centre, radius});
    frame.bars.push_back({{centre, centre, radius}, joint});
}

} // namespace

/// Where a link's bars begin.
struct FrameMaker::End {
    Vec3 point;
    bool is_cup = false;
    Vec3 toward_joint{};
};

FrameMaker::FrameMaker(const Motion& motion, const PartSizes& sizes)
    : mechanism_(motion.mechanism), sizes_(sizes) {
    for (std::size_t i = 0; i < mechanism_.joints.size(); ++i) {
        const Joint& joint = mechanism_.joints[i];
        const LinkId cup = cup_link(joint);
        Interval& slide = slides_.emplace_back();
        Vec3 sum;
        for (const Posture& posture : motion.shown_run().samples) {
            slide.include(dot(
                (posture.links[joint.second].inverse() * posture.links[joint.first]).to_world(joint.point) -
                    joint.point,
                joint.axis));
            sum = sum + (posture.links[joint.other_than(cup)].inverse() * posture.links[cup])
                            .rotation(unit(middle_of_others(cup, i) - joint.point));
        }
        legs_.push_back(unit(sum));
    }
}

/// That with fewer joints, as a leg has.
LinkId FrameMaker::cup_link(const Joint& joint) const {
    return joint.first != ground_link &&
                   mechanism_.joints_on(joint.first).size() < mechanism_.joints_on(joint.second).size()
               ? joint.first
               : joint.second;
}

Vec3 FrameMaker::middle_of_others(LinkId link, std::size_t joint) const {
    std::vector<Vec3> points;
    for (const std::size_t other : mechanism_.joints_on(link)) {
        if (other != joint) {
            points.push_back(mechanism_.joints[other].point);
        }
    }
    return points.empty() ? mechanism_.joints[joint].point : centroid(points);
}

FrameMaker::End FrameMaker::add_hub(Frames& frames, std::size_t index, LinkId link,
                                    const FrameChoices::OfJoint& choice) const {
    const Joint& joint = mechanism_.joints[index];
    const double width = sizes_.link_width;
    const SpaceLine axis{joint.point, joint.axis};
    const Interval slide = slides_[index].widened(joint.type == JointType::Revolute ? 0 : width / 10);
    const double sleeve = choice.shift - choice.side * width / 2;
    const double hub = link == joint.first ? sleeve
                                           : sleeve + (choice.side > 0 ? slide.high : slide.low) +
                                                 choice.side * (width + sizes_.running_clearance);
    LinkFrame& frame = frames.links[link];
    add_bar(frame, {axis.at(hub - width / 2), axis.at(hub + width / 2), width / 2}, index);

    Interval bore{hub, hub};
    if (link == joint.second) {
        bore.include(sleeve + slide.low);
        bore.include(sleeve + slide.high);
        const Rod pin{axis.at(bore.low - width / 2), axis.at(bore.high + width / 2), sizes_.pin_diameter / 2};
        frames.pins.push_back({index, pin});
        frame.bars.push_back({pin, index});
    }
    frame.solid.removed.emplace_back(
        Rod{axis.at(bore.low - 0.51 * width), axis.at(bore.high + 0.51 * width), sizes_.hole_radius()});

    const auto across = [&](const Vec3& way) { return way - dot(way, axis.along) * axis.along; };
    const Vec3 toward = across(middle_of_others(link, index) - joint.point);
    const Vec3 out = unit(across((norm(toward) > 1e-6 * width ? unit(toward) : perpendicular_to(axis.along)) +
                                 (link == joint.first ? choice.lean : -choice.lean)));
    const Vec3 elbow = axis.at(hub) + stub_length * width * out;
    add_bar(frame, {axis.at(hub) + 0.3 * width * out, elbow, stub_size * width}, index);
    add_knob(frame, elbow, elbow_size * width, index);
    return {elbow, false, -out};
}

FrameMaker::End FrameMaker::add_ball(LinkFrame& frame, std::size_t index, LinkId link,
                                     const FrameChoices::OfJoint& choice) const {
    const Joint& joint = mechanism_.joints[index];
    const double width = sizes_.link_width;
    if (link == cup_link(joint)) {
        frame.solid.removed.emplace_back(
            Sphere{joint.point, ball_size * width + sizes_.running_clearance / 2 + width / 1000});
        return {joint.point, true};
    }
    const Vec3 toward = unit(legs_[index] + choice.lean);
    const Vec3 foot = joint.point - stalk_length * width * toward;
    add_knob(frame, joint.point, ball_size * width, index);
    add_bar(frame, {joint.point, foot, stalk_size * width});
    add_knob(frame, foot, elbow_size * width);
    return {foot, false, toward};
}

void FrameMaker::join(LinkFrame& frame, std::vector<End> ends, const Vec3& bend) const {
    const double width = sizes_.link_width;
    End centre = ends.back();
    // A leg between two balls is free to spin, so it stays straight.
    if ((ends.size() == 2 && (bend == Vec3{} || (ends[0].is_cup && ends[1].is_cup))) ||
        (ends.size() == 1 && !centre.is_cup)) {
        ends.pop_back();
    } else {
        std::vector<Vec3> points;
        std::ranges::transform(ends, std::back_inserter(points), &End::point);
        centre = {centroid(points) + (ends.size() == 1 ? Vec3{0, 0, 2 * width} : 3 * width * bend)};
        add_knob(frame, centre.point, 1.1 * elbow_size * width);
    }
    double radius = bar_size * width;
    for (const End& end : ends) {
        if (const Vec3 way = unit(centre.point - end.point); distance(end.point, centre.point) > width / 10) {
            // The bar that stands for a cup ends where it only just clears the ball.
            const double cup = (ball_size + 1.05 * bar_size) * width;
            frame.solid.added.emplace_back(Rod{end.point, centre.point, radius});
            frame.bars.push_back({{end.point + (end.is_cup ? cup : 0) * way,
                                   centre.point - (centre.is_cup ? cup : 0) * way, radius}});
            radius *= 0.97;
        }
    }
}

void FrameMaker::add_plate(LinkFrame& frame, const std::vector<End>& ends, const Vec3& tilt) const {
    const double width = sizes_.link_width;
    Vec3 normal;
    for (const End& end : ends) {
        normal = normal + end.toward_joint;
    }
    Plate plate{.outline = {}, .thickness = width / 2, .frame = frame_along({}, unit(unit(normal) + tilt))};
    Polyline feet;
    double lowest = infinity;
    for (const End& end : ends) {
        const Vec3 own = plate.frame.inverse().to_world(end.point);
        feet.push_back(flat(own));
        lowest = std::min(lowest, own.z);
    }
    plate.frame.position = (lowest - width - plate.thickness) * plate.frame.rotation.z;
    for (std::size_t i = 0; i < ends.size(); ++i) {
        const Rod stud{ends[i].point, plate.frame.to_world({feet[i].x, feet[i].y, plate.thickness / 2}),
                       bar_size * width};
        frame.solid.added.emplace_back(stud);
        frame.bars.push_back({{stud.from - (ends[i].is_cup ? (ball_size + 1.05 * bar_size) * width : 0) *
                                               plate.frame.rotation.z,
                               stud.to, stud.radius}});
    }
    feet = convex_hull(std::move(feet));
    for (std::size_t i = 0; i < feet.size(); ++i) {
        const auto on_rim = [&](Vec2 corner) {
            return plate.frame.to_world({corner.x, corner.y, plate.thickness / 2});
        };
        frame.bars.push_back(
            {{on_rim(feet[i]), on_rim(feet[(i + 1) % feet.size()]), std::hypot(width, plate.thickness) / 2}});
    }
    plate.outline = path_through(feet, true);
    frame.plate = plate;
    plate.outline = rounded_hull(feet, width / 2);
    frame.solid.added.emplace_back(std::move(plate));
}

Frames FrameMaker::frames(const FrameChoices& choices) const {
    Frames made{std::vector<LinkFrame>(mechanism_.link_slots())};
    for (const Link& link : mechanism_.links) {
        std::vector<End> ends;
        for (const std::size_t joint : mechanism_.joints_on(link.id)) {
            ends.push_back(has_travel(mechanism_.joints[joint].type)
                               ? add_hub(made, joint, link.id, choices.joints[joint])
                               : add_ball(made.links[link.id], joint, link.id, choices.joints[joint]));
        }
        if (ends.size() > most_without_plate) {
            add_plate(made.links[link.id], ends, choices.tilts[link.id]);
        } else if (!ends.empty()) {
            join(made.links[link.id], std::move(ends), choices.tilts[link.id]);
        }
    }
    std::ranges::sort(made.pins, {}, &FramePin::joint);
    return made;
}

} // namespace lw
