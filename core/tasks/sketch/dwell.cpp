#include "core/tasks/sketch/dwell.h"

#include "core/families/general/general_linkage.h"
#include "core/math/geometry/line_circle.h"

namespace lw {

namespace {

/// A triad by its points. An RPR has no elbow.
struct Layout {
    Vec2 pivot;
    std::optional<Vec2> elbow{};
    double rod = 0;
    double creep = infinity;
    double swing = 0;
    double min_transmission = pi / 2;

    /// Lower is better. A swing under a third of a radian is hardly worth a dwell.
    double cost() const {
        return (creep + 1e-4) / (swing * std::min(swing / 0.3, 1.0) * std::sin(min_transmission) + 1e-12);
    }
};

/// The range of the output's angle along some points, which lowers `min_transmission` as it goes.
double range_along(Layout& layout, const Polyline& points, Vec2 start) {
    Interval angles;
    double last = angle_of(layout.elbow.value_or(start) - layout.pivot);
    for (const Vec2 point : points) {
        const Vec2 reach = point - layout.pivot;
        Vec2 output = reach;
        if (layout.elbow) {
            const double rocker = distance(*layout.elbow, layout.pivot);
            const double cosine =
                (rocker * rocker + layout.rod * layout.rod - squared_norm(reach)) / (2 * rocker * layout.rod);
            layout.min_transmission =
                std::min(layout.min_transmission, std::acos(std::min(std::abs(cosine), 1.0)));
            output = meet_unit_circle(2 * rocker * reach,
                                      layout.rod * layout.rod - rocker * rocker - squared_norm(reach),
                                      cross(start - layout.pivot, *layout.elbow - layout.pivot) < 0 ? 1 : -1);
        }
        angles.include(last = wrap_near(angle_of(output), last));
    }
    return angles.length();
}

std::vector<Layout> layouts_for(Triad triad, const Polyline& stretch, const Polyline& curve) {
    const double size = spread(curve);
    const Vec2 start = stretch[stretch.size() / 2];
    std::vector<Layout> layouts;
    if (triad == Triad::RPR) {
        const Line line = fit_line(stretch, {1, 0});
        Interval along;
        for (const Vec2 point : curve) {
            along.include(line.travel_to(point));
        }
        return {{line.at(along.low - 0.7 * size)}, {line.at(along.high + 0.7 * size)}};
    }
    // Through these three the circle strays about equally to either side.
    const std::size_t inset = stretch.size() / 14;
    const std::optional<Circle> circle =
        circle_through(stretch[inset], start, stretch[stretch.size() - 1 - inset]);
    for (int step = 0; circle && circle->radius < 8 * size && circle->radius > 0.3 * size && step < 24;
         ++step) {
        const Vec2 way = rotated(unit(start - circle->centre),
                                 (step % 2 == 0 ? 1 : -1) * radians(45 + 30 * (step / 2 % 4)));
        layouts.push_back({circle->centre + std::array{1.5, 2.5, 4.0}[step / 8] * size * way, circle->centre,
                           circle->radius});
    }
    return layouts;
}

Mechanism sketch_with(const Motion& motion, double middle, const Layout& layout) {
    Mechanism mechanism = assembled_at(motion.mechanism, motion.at(middle));
    const Tracer traced = mechanism.tracers.front();
    const auto new_link = [&](std::string name) {
        while (mechanism.find_link(name)) {
            name += "′";
        }
        return mechanism.link_named(name);
    };
    const LinkId rod = new_link(layout.elbow ? "dwell rod" : "dwell block");
    const LinkId output = new_link("dwell link");
    mechanism.joints.push_back({JointType::Revolute, traced.link, rod, traced.point});
    if (layout.elbow) {
        mechanism.joints.push_back({JointType::Revolute, rod, output, in_plane(*layout.elbow)});
    } else {
        mechanism.joints.push_back(
            {JointType::Prismatic, output, rod, traced.point, unit(traced.point - in_plane(layout.pivot))});
    }
    mechanism.output = mechanism.joints.size();
    mechanism.joints.push_back({JointType::Revolute, ground_link, output, in_plane(layout.pivot)});
    return mechanism;
}

} // namespace

std::optional<Dwell> with_dwell(const Motion& motion, double length, std::optional<Triad> triad,
                                std::optional<double> middle) {
    constexpr int places = 72;
    constexpr double least_transmission = radians(20);
    const Interval cycle = motion.shown_branch().inputs;
    const auto points_over = [&](Interval inputs, int steps) {
        Polyline points;
        for (int i = 0; i <= steps; ++i) {
            points.push_back(flat(motion.at(inputs.at(1.0 * i / steps)).place_of(motion.traced)));
        }
        return points;
    };
    const Polyline curve = points_over(cycle, 90);
    std::optional<Layout> best;
    Dwell dwell;
    for (int place = 0; place < (middle ? 1 : places); ++place) {
        const double at = middle.value_or(cycle.at(1.0 * place / places));
        const Polyline stretch = points_over(Interval{at, at}.widened(length / 2), 28);
        for (const Triad type : {Triad::RRR, Triad::RPR}) {
            for (Layout& layout :
                 triad.value_or(type) == type ? layouts_for(type, stretch, curve) : std::vector<Layout>{}) {
                layout.swing = range_along(layout, curve, stretch[14]);
                layout.creep = range_along(layout, stretch, stretch[14]);
                if (layout.min_transmission > least_transmission && layout.swing < pi &&
                    (!best || layout.cost() < best->cost())) {
                    best = layout;
                    dwell.triad = type;
                    dwell.middle = at;
                }
            }
        }
    }
    if (!best) {
        return std::nullopt;
    }
    dwell.mechanism = sketch_with(motion, dwell.middle, *best);

    // The figures are those of the six-bar itself.
    const GeneralKinematics six_bar(dwell.mechanism);
    const Motion& moved = six_bar.motion();
    if (!moved.shown_branch().closed()) {
        return std::nullopt;
    }
    dwell.min_transmission = moved.has_transmission ? six_bar.min_transmission(0, moved.shown_branch().inputs)
                                                    : best->min_transmission;
    Interval resting;
    Interval whole;
    for (int i = -30; i <= 30; ++i) {
        resting.include(wrap_near(moved.at(length * i / 60).output));
    }
    for (const Posture& posture : moved.shown_run().samples) {
        whole.include(posture.output);
    }
    dwell.creep = resting.length();
    dwell.swing = whole.length();
    return dwell;
}

} // namespace lw
