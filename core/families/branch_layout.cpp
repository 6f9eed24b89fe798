#include "core/families/branch_layout.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/math/tolerances.h"

namespace lw {
namespace {

/// A span that is least at the input `centre` and grows alike on both sides of it.
struct Span {
    Travel travel = Travel::Turn;
    bool is_distance = true; ///< Its square, rather than itself, is a sinusoid or a parabola of the input.
    double centre = 0;
    Interval values;
    Interval limits;

    /// How far from `centre` the input is when the span has this value.
    double reach(double value) const {
        const auto level = [&](double span) { return is_distance ? span * span : span; };
        const double rise = std::sqrt(std::max(0.0, level(value) - level(values.low)));
        if (travel == Travel::Slide) {
            return rise;
        }
        return 2 * std::atan2(rise, std::sqrt(std::max(0.0, level(values.high) - level(value))));
    }
};

void add_assemblies(BranchLayout& layout, Branch branch) {
    for (const int side : {1, -1}) {
        branch.side = side;
        layout.branches.push_back(branch);
    }
}

/// The driver never meets a dead point.
void add_endless(BranchLayout& layout, Travel travel, std::vector<double> touches) {
    if (travel == Travel::Slide) {
        add_assemblies(layout,
                       {{-infinity, infinity}, BranchEnd::Unbounded, BranchEnd::Unbounded, 0, 1, touches});
    } else {
        for (double& touch : touches) {
            touch = wrap_from(touch, 0);
        }
        if (touches.size() == 1) {
            // One change point swaps the assemblies each turn, so the motion repeats after two.
            layout.branches.push_back(
                {.inputs = {0, 2 * full_turn}, .change_points = {touches[0], touches[0] + full_turn}});
            return;
        }
        std::sort(touches.begin(), touches.end());
        add_assemblies(layout, {.inputs = {0, full_turn}, .change_points = touches});
    }
    layout.branches.back().circuit = touches.empty() ? 1 : 0;
}

void add_stroke(BranchLayout& layout, Travel travel, Interval inputs, std::vector<double> touches = {}) {
    const double shift =
        travel == Travel::Turn ? wrap_from(inputs.middle(), -pi / 2 - 0.1) - inputs.middle() : 0;
    for (double& touch : touches) {
        touch += shift;
    }
    const auto end = [](double input) {
        return std::isfinite(input) ? BranchEnd::DeadPoint : BranchEnd::Unbounded;
    };
    add_assemblies(layout, {{inputs.low + shift, inputs.high + shift},
                            end(inputs.low),
                            end(inputs.high),
                            layout.branches.size() / 2,
                            1,
                            std::move(touches)});
}

BranchLayout from_span(const Span& span, double scale) {
    BranchLayout layout{.branches = {}, .extreme_input = span.centre, .scale = scale};
    const double slack = tolerance::same * scale;
    if (span.values.low >= span.limits.high - slack || span.values.high <= span.limits.low + slack) {
        return layout;
    }
    std::vector<double> touches;
    if (std::abs(span.values.low - span.limits.low) <= slack) {
        touches.push_back(span.centre);
        layout.folds = span.is_distance && span.values.low <= slack;
    }
    if (std::isfinite(span.values.high) && std::abs(span.values.high - span.limits.high) <= slack) {
        touches.push_back(span.centre + pi);
    }
    const bool stops_near = span.values.low < span.limits.low - slack;
    const bool stops_far = span.values.high > span.limits.high + slack;
    const double near = stops_near ? span.reach(span.limits.low) : 0;
    const double far = stops_far ? span.reach(span.limits.high) : infinity;
    if (!stops_near && !stops_far) {
        add_endless(layout, span.travel, touches);
    } else if (!stops_near) {
        add_stroke(layout, span.travel, {span.centre - far, span.centre + far}, touches);
    } else if (!stops_far && span.travel == Travel::Turn) {
        add_stroke(layout, span.travel, {span.centre + near, span.centre + full_turn - near}, touches);
    } else {
        add_stroke(layout, span.travel, {span.centre + near, span.centre + far});
        add_stroke(layout, span.travel, {span.centre - far, span.centre - near});
    }
    return layout;
}

/// A sliding driver whose span, start + slope·input, must stay within ±limit.
BranchLayout from_linear_span(double start, double slope, double limit) {
    BranchLayout layout{.branches = {}, .extreme_input = std::nullopt, .scale = limit};
    if (std::abs(slope) > tolerance::same) {
        const double middle = -start / slope;
        const double half = limit / std::abs(slope);
        add_stroke(layout, Travel::Slide, {middle - half, middle + half});
    } else if (std::abs(start) < limit * (1 - tolerance::same)) {
        add_endless(layout, Travel::Slide, {});
    }
    return layout;
}

BranchLayout single_assembly(Travel travel, bool movable = true) {
    BranchLayout layout{.branches = {}, .extreme_input = std::nullopt, .two_assemblies = false};
    if (movable) {
        add_endless(layout, travel, {});
        layout.branches.pop_back();
    }
    return layout;
}

bool cross_each_other(Vec2 a, Vec2 b) {
    return std::abs(cross(a, b)) > tolerance::singular;
}

/// The driver's joint must stay within `limits` of the follower's fixed pivot.
BranchLayout within_reach(const RRDyad& driver, Vec2 pivot, Interval limits, double scale) {
    const Vec2 ground = pivot - driver.fixed;
    const double length = norm(ground);
    return from_span({Travel::Turn,
                      true,
                      angle_of(ground),
                      {std::abs(driver.length - length), driver.length + length},
                      limits},
                     scale + length + driver.length);
}

BranchLayout within_reach(const PRDyad& driver, Vec2 pivot, Interval limits, double scale) {
    const double offset = std::abs(driver.fixed.offset_of(pivot));
    return from_span({Travel::Slide, true, driver.fixed.travel_to(pivot), {offset, infinity}, limits},
                     scale + offset);
}

template <class Driver>
concept Pinned = std::is_same_v<Driver, RRDyad> || std::is_same_v<Driver, PRDyad>;

BranchLayout lay_out(const Pinned auto& driver, const RRDyad& follower) {
    const double coupler = distance(driver.moving, follower.moving);
    const Interval limits{std::abs(coupler - follower.length), coupler + follower.length};
    const BranchLayout layout = within_reach(driver, follower.fixed, limits, limits.high);
    return limits.length() > tolerance::singular * layout.scale ? layout : BranchLayout{};
}

BranchLayout lay_out(const Pinned auto& driver, const RPDyad& follower) {
    const double offset = std::abs(follower.moving.offset_of(driver.moving));
    return within_reach(driver, follower.fixed, {offset, infinity},
                        offset + distance(driver.moving, follower.moving.origin));
}

BranchLayout lay_out(const Pinned auto& driver, const PPDyad& /*follower*/) {
    return single_assembly(ground_travel(driver));
}

BranchLayout lay_out(const RRDyad& driver, const PRDyad& follower) {
    const double coupler = distance(driver.moving, follower.moving);
    const double offset = follower.fixed.offset_of(driver.fixed);
    if (coupler <= tolerance::singular * driver.length) {
        return {};
    }
    return from_span({Travel::Turn,
                      false,
                      angle_of(-follower.fixed.normal()),
                      {offset - driver.length, offset + driver.length},
                      {-coupler, coupler}},
                     coupler + driver.length);
}

BranchLayout lay_out(const PRDyad& driver, const PRDyad& follower) {
    const double coupler = distance(driver.moving, follower.moving);
    if (coupler == 0) {
        return {};
    }
    return from_linear_span(follower.fixed.offset_of(driver.fixed.origin),
                            dot(follower.fixed.normal(), driver.fixed.along), coupler);
}

/// The span is the offset of the follower's pivot from the line along which its joint slides.
BranchLayout lay_out(const RPDyad& driver, const RRDyad& follower) {
    const Vec2 ground = follower.fixed - driver.fixed;
    const double offset = driver.moving.offset_of(follower.moving);
    return from_span({Travel::Turn,
                      false,
                      angle_of(ground) + pi / 2,
                      {-norm(ground) - offset, norm(ground) - offset},
                      {-follower.length, follower.length}},
                     norm(ground) + follower.length);
}

/// The slider runs off to infinity whenever the block turns parallel to its guide.
BranchLayout lay_out(const RPDyad& /*driver*/, const PRDyad& follower) {
    BranchLayout layout = single_assembly(Travel::Turn, false);
    const double parallel = angle_of(follower.fixed.along);
    layout.branches = {{{parallel, parallel + pi}, BranchEnd::Unbounded, BranchEnd::Unbounded, 0},
                       {{parallel - pi, parallel}, BranchEnd::Unbounded, BranchEnd::Unbounded, 1}};
    return layout;
}

BranchLayout lay_out(const RPDyad& driver, const RPDyad& follower) {
    return single_assembly(Travel::Turn, cross_each_other(driver.moving.along, follower.moving.along));
}

BranchLayout lay_out(const PPDyad& driver, const RRDyad& follower) {
    const Line path{driven_pose(driver, 0).to_world(follower.moving),
                    rotated(driver.moving.along, driver.body_angle)};
    return from_linear_span(path.offset_of(follower.fixed), -dot(path.normal(), driver.fixed.along),
                            follower.length);
}

BranchLayout lay_out(const PPDyad& driver, const PRDyad& follower) {
    return single_assembly(Travel::Slide, cross_each_other(rotated(driver.moving.along, driver.body_angle),
                                                           follower.fixed.along));
}

BranchLayout lay_out(const PPDyad& driver, const RPDyad& follower) {
    return single_assembly(Travel::Slide, cross_each_other(driver.moving.along, follower.moving.along));
}

// A cross slide holds the body's angle, so it leaves a block nothing to turn, and two leave two freedoms.
BranchLayout lay_out(const RPDyad& /*driver*/, const PPDyad& /*follower*/) {
    return {};
}
BranchLayout lay_out(const PPDyad& /*driver*/, const PPDyad& /*follower*/) {
    return {};
}

} // namespace

BranchLayout lay_out_span(double centre, Interval values, Interval limits, double scale) {
    return from_span({Travel::Turn, true, centre, values, limits}, scale);
}

BranchLayout lay_out_branches(const FourBar& linkage) {
    return std::visit([](const auto& driver, const auto& follower) { return lay_out(driver, follower); },
                      linkage.driver, linkage.follower);
}

double least_transmission(const BranchLayout& layout, const Branch& branch, Travel travel, Interval inputs,
                          const std::function<double(double)>& sine) {
    const bool turns = travel == Travel::Turn;
    for (const double change_point : branch.change_points) {
        if (inputs.contains(turns ? wrap_from(change_point, inputs.low) : change_point)) {
            return 0;
        }
    }
    double least = std::min(std::abs(sine(inputs.low)), std::abs(sine(inputs.high)));
    if (layout.extreme_input) {
        const double first = turns ? wrap_from(*layout.extreme_input, inputs.low, pi) : *layout.extreme_input;
        for (const double extreme : {first, turns ? first + pi : first}) {
            least = inputs.contains(extreme) ? std::min(least, std::abs(sine(extreme))) : least;
        }
    }
    return least < tolerance::singular ? 0 : std::asin(std::min(least, 1.0));
}

std::optional<Rates> rates_past_change_points(const Branch& branch, double input, double scale,
                                              const std::function<std::optional<Rates>(double)>& plain) {
    const double width = 4e-3 * scale;
    const double period = branch.inputs.length();
    for (const double change_point : branch.change_points) {
        const double gap =
            branch.closed() ? wrap_from(input - change_point, -period / 2, period) : input - change_point;
        if (std::abs(gap) >= width) {
            continue;
        }
        // The cubic through two postures on either side.
        constexpr std::array nodes{-2.0, -1.0, 1.0, 2.0};
        Rates sum;
        for (const double node : nodes) {
            const std::optional<Rates> rates = plain(input - gap + node * width);
            if (!rates) {
                return std::nullopt;
            }
            double weight = 1;
            for (const double other : nodes) {
                weight *= other == node ? 1 : (gap / width - other) / (node - other);
            }
            sum = {sum.velocity + weight * rates->velocity, sum.acceleration + weight * rates->acceleration,
                   sum.tracer_velocity + weight * rates->tracer_velocity,
                   sum.tracer_acceleration + weight * rates->tracer_acceleration};
        }
        return sum;
    }
    return plain(input);
}

Grashof grashof_of(const std::vector<Branch>& branches) {
    if (!branches.front().change_points.empty()) {
        return Grashof::ChangePoint;
    }
    return branches.back().circuit > 0 ? Grashof::Yes : Grashof::No;
}

} // namespace lw
