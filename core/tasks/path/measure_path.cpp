#include "core/tasks/path/measure_path.h"

#include "core/families/four_bar/dyad_kinematics.h"
#include "core/families/four_bar/four_bar_kinematics.h"
#include "core/math/optimise/line_search.h"
#include "core/math/tolerances.h"
#include "core/tasks/motion/measure_poses.h"
#include "core/tasks/passage.h"
#include "core/tasks/path/laps.h"

#include <memory>
#include <numeric>

namespace lw {

namespace {

Vec3 point_on(const Kinematics& kinematics, const PathSet& path, std::size_t branch, double input) {
    const Vec3 point = kinematics.traced_at(branch, input);
    return path.on_sphere ? unit(point) : point;
}

double squared_gap(const Vec3& a, const Vec3& b) {
    return dot(a - b, a - b);
}

/// The start and the sense of a timed path on one branch.
struct Timing {
    std::size_t branch = 0;
    int sense = 1;
    Minimum start{0, infinity};
};

Timing best_timing(const Kinematics& kinematics, const PathSet& path, std::size_t index, int sense) {
    constexpr int steps = 120;
    const Branch& branch = kinematics.branches()[index];
    const auto [least, most] = std::minmax_element(path.inputs.begin(), path.inputs.end());
    const Interval gone = sense > 0 ? Interval{*least, *most} : Interval{-*most, -*least};
    const Interval starts = branch.closed()
                                ? branch.inputs
                                : Interval{branch.inputs.low - gone.low, branch.inputs.high - gone.high};
    const auto cost = [&](double start, std::size_t stride) {
        double sum = 0;
        for (std::size_t i = 0; i < path.points.size(); i += stride) {
            sum += path.importance[i].weight.value_or(1) *
                   squared_gap(point_on(kinematics, path, index, start + sense * path.inputs[i]),
                               path.points[i]);
        }
        return sum;
    };
    Minimum best{0, infinity};
    for (int step = 0; step <= steps && !starts.empty(); ++step) {
        const double start = starts.at(1.0 * step / steps);
        const double value = cost(start, path.points.size() / 12 + 1);
        best = value < best.value ? Minimum{start, value} : best;
    }
    if (best.value < infinity) {
        const Interval near = Interval{best.at, best.at}.widened(1.5 * starts.length() / steps);
        best = minimise_within(
            [&](double start) { return cost(start, 1); },
            branch.closed() ? near : Interval{starts.clamp(near.low), starts.clamp(near.high)}, best.at);
    }
    return {index, sense, best};
}

std::optional<Verdict> timed_passage(const Kinematics& kinematics, const PathSet& path) {
    Timing best;
    for (std::size_t index = 0; index < kinematics.branches().size(); ++index) {
        for (const int sense : {1, -1}) {
            const Timing tried = best_timing(kinematics, path, index, sense);
            best = tried.start.value < best.start.value ? tried : best;
        }
    }
    if (best.start.value == infinity) {
        return std::nullopt;
    }
    const Branch& branch = kinematics.branches()[best.branch];
    Verdict verdict{.branch = best.branch, .sense = best.sense};
    for (std::size_t i = 0; i < path.points.size(); ++i) {
        const double input = best.start.at + best.sense * path.inputs[i];
        verdict.working_range.include(input);
        verdict.visits.push_back(
            {BranchSet().set(best.branch),
             branch.closed() ? wrap_from(input, branch.inputs.low, branch.inputs.length()) : input,
             distance(point_on(kinematics, path, best.branch, input), path.points[i])});
    }
    return verdict;
}

/// The coupler's poses at which a linkage meets every timed point exactly, in whatever assembly.
std::optional<std::vector<Pose2>> exact_poses(const FourBar& linkage, const PathSet& path) {
    const auto& crank = std::get<RRDyad>(linkage.driver);
    const Vec2 reach = flat(path.points.front()) - crank.fixed;
    const double cosine = (squared_norm(reach) + crank.length * crank.length - squared_norm(crank.moving)) /
                          (2 * crank.length * norm(reach));
    for (const double side : {1, -1}) {
        for (const double sense : {1, -1}) {
            std::vector<Pose2> poses;
            for (std::size_t i = 0; i < path.points.size(); ++i) {
                const double input = angle_of(reach) + side * std::acos(std::clamp(cosine, -1.0, 1.0)) +
                                     sense * path.inputs[i];
                const Vec2 joint = crank.fixed + crank.length * direction(input);
                const Pose2 pose{flat(path.points[i]),
                                 angle_of(joint - flat(path.points[i])) - angle_of(crank.moving)};
                if (!(distance(pose.to_world(crank.moving), joint) +
                          std::abs(departure(linkage.follower, pose)) <
                      tolerance::same_root * path.size)) {
                    break;
                }
                poses.push_back(pose);
            }
            if (poses.size() == path.points.size()) {
                return poses;
            }
        }
    }
    return std::nullopt;
}

Verdict untimed_passage(const Kinematics& kinematics, const PathSet& path) {
    const auto gaps = [&](std::size_t branch, double input, std::size_t first, std::span<double> squares) {
        const Vec3 point = point_on(kinematics, path, branch, input);
        for (std::size_t i = 0; i < squares.size(); ++i) {
            squares[i] = squared_gap(point, path.points[first + i]);
        }
    };
    Trial trial{kinematics, kinematics.branches(), {}, gaps, path.points.size() > 400 ? 120 : 360};
    for (const Importance& importance : path.importance) {
        trial.weights.push_back(importance.weight.value_or(1));
    }
    return passage_in_order(trial);
}

/// From the first point's, and rising on the whole, as the sense is free. None unless every point has one,
/// and they differ.
std::vector<double> timing_of(const std::vector<PathPoint>& points) {
    std::vector<double> inputs;
    std::vector<double> unwrapped;
    for (const PathPoint& point : points) {
        if (!point.input) {
            return {};
        }
        inputs.push_back(*point.input - points.front().input.value_or(0));
        unwrapped.push_back(wrap_near(inputs.back(), unwrapped.empty() ? 0 : unwrapped.back()));
    }
    if (inputs.size() > 1 &&
        std::all_of(inputs.begin(), inputs.end(), [](double input) { return input == 0; })) {
        return {};
    }
    // Readings of a dial that passes its zero, such as 340°, 350°, 0°, 10°.
    if (!is_monotone(inputs) && is_monotone(unwrapped)) {
        inputs = std::move(unwrapped);
    }
    if (!inputs.empty() && inputs.back() < 0) {
        std::transform(inputs.begin(), inputs.end(), inputs.begin(), std::negate{});
    }
    return inputs;
}

/// Of a timed path whose crank makes more than one turn; else empty.
std::vector<double> laps_of_timing(std::vector<double> timing) {
    if (timing.back() <= full_turn + tolerance::same || !is_monotone(timing)) {
        return {};
    }
    std::transform(timing.begin(), timing.end(), timing.begin(),
                   [](double input) { return input / full_turn; });
    return timing;
}

/// At the inputs that a verdict has already.
void measure_errors(Verdict& verdict, const Kinematics& kinematics, const PathSet& path) {
    const Branch& branch = kinematics.branches()[verdict.branch];
    for (std::size_t i = 0; i < path.points.size(); ++i) {
        Visit& visit = verdict.visits[i];
        const double input = branch.closed() ? visit.input : branch.inputs.clamp(visit.input);
        visit.error = distance(point_on(kinematics, path, verdict.branch, input), path.points[i]);
    }
}

} // namespace

PathSet::PathSet(const PathTask& task) : closed(task.closed), on_sphere(task.on_sphere()) {
    std::vector<Vec3> all;
    all.reserve(task.points.size());
    for (const PathPoint& point : task.points) {
        all.push_back(on_sphere ? unit(point.position) : point.position);
    }
    size = spread(all) > 1e-14 * norm(centroid(all)) ? spread(all) : 1;
    std::vector<double> timing = timing_of(task.points);
    const bool has_timing = !timing.empty();
    std::vector<std::size_t> order(all.size());
    std::iota(order.begin(), order.end(), 0);
    if (std::vector<double> phases = has_timing ? laps_of_timing(timing) : laps_along(all, closed);
        !phases.empty()) {
        laps = phases.back();
        closed = true;
        for (std::size_t i = 0; i < phases.size(); ++i) {
            phases[i] = std::max(phases[i] - std::floor(phases[i] + tolerance::same), 0.0);
            if (has_timing) {
                timing[i] = full_turn * phases[i];
            }
        }
        std::stable_sort(order.begin(), order.end(),
                         [&](std::size_t a, std::size_t b) { return phases[a] < phases[b]; });
    }
    const auto same = [&](const Vec3& a, const Vec3& b) { return distance(a, b) <= tolerance::same * size; };
    to_distinct.resize(all.size());
    for (const std::size_t i : order) {
        const PathPoint& point = task.points[i];
        const double input = has_timing ? timing[i] : 0;
        const bool stays = i > 0 && same(all[i], points.back()) &&
                           (!has_timing || std::abs(input - inputs.back()) < tolerance::same);
        const bool closes = i > 2 && i == order.back() && same(all[i], all.front()) &&
                            std::abs(wrap_near(input)) < tolerance::same;
        closed = closed || closes;
        to_distinct[i] = closes ? 0 : stays ? points.size() - 1 : points.size();
        if (stays || closes) {
            importance[to_distinct[i]].merge(point.importance);
            continue;
        }
        first_use.push_back(i);
        points.push_back(all[i]);
        importance.push_back({point.importance.weight, point.importance.exact}); // a point has no tolerance
        inputs.resize(has_timing ? points.size() : 0, input);
    }
}

std::optional<Linkage> measure(const LinkageShape& shape, const PathSet& path) {
    const std::shared_ptr<const Kinematics> kinematics = shape_kinematics(shape);
    const std::vector<Branch>& branches = kinematics->branches();
    const auto* four_bar = std::get_if<FourBar>(&shape);
    if (path.points.empty() || branches.empty() || (kinematics->space() != Space::Planar) != path.on_sphere ||
        !std::isfinite(branches.front().inputs.length()) ||
        (four_bar != nullptr && !std::holds_alternative<RRDyad>(four_bar->driver))) {
        return std::nullopt;
    }
    std::optional<Verdict> verdict =
        path.timed() ? timed_passage(*kinematics, path) : untimed_passage(*kinematics, path);
    const auto misses = [&](const Visit& visit) {
        return visit.error > 10 * tolerance::same_root * path.size;
    };
    if (path.timed() && four_bar != nullptr &&
        (!verdict || std::any_of(verdict->visits.begin(), verdict->visits.end(), misses))) {
        const std::optional<std::vector<Pose2>> poses = exact_poses(*four_bar, path);
        if (std::optional<Verdict> exact =
                poses ? std::optional(judge_poses(FourBarKinematics(*four_bar), *poses)) : std::nullopt;
            exact && exact->defect != Defect::None) {
            measure_errors(*exact, *kinematics, path);
            verdict = exact;
        }
    }
    if (!verdict || (path.closed && verdict->defect == Defect::None && !branches[verdict->branch].closed())) {
        return std::nullopt;
    }
    Verdict& found = *verdict;
    if (found.defect == Defect::None) {
        const double start = found.sense > 0 ? found.working_range.low : found.working_range.high - full_turn;
        found.working_range = path.closed ? Interval{start, start + full_turn} : found.working_range;
        found.min_transmission = kinematics->min_transmission(found.branch, found.working_range);
    }

    for (Visit& visit : found.visits) {
        visit.error = path.on_sphere ? 2 * std::asin(std::min(visit.error / 2, 1.0)) : visit.error;
    }
    Linkage linkage = linkage_of(shape, *kinematics, std::move(found));
    linkage.target = path.on_sphere ? Target::Direction : Target::Point;
    path.spread_over_task(linkage);
    return linkage;
}

double chord_deviation_of(const Linkage& linkage, const PathSet& path) {
    const std::shared_ptr<const Kinematics> kinematics = shape_kinematics(linkage.shape);
    const Verdict& verdict = linkage.verdict;
    const std::size_t count = path.points.size();
    const int parts = 1 + static_cast<int>(400 / count);
    double most = 0;
    for (std::size_t i = 0; i < count - (path.closed ? 0 : 1); ++i) {
        const double from = verdict.visits[path.first_use[i]].input;
        double gone = verdict.visits[path.first_use[(i + 1) % count]].input - from;
        if (linkage.task_branch().closed()) {
            gone = verdict.sense * (path.timed() && i + 1 < count
                                        ? path.inputs[i + 1] - path.inputs[i]
                                        : wrap_from(verdict.sense * gone, -tolerance::same));
        }
        for (int part = 0; part <= parts; ++part) {
            const Vec3 point = point_on(*kinematics, path, verdict.branch, from + gone * part / parts);
            most = std::max(most, distance(point, nearest_on_segment(path.points[i],
                                                                     path.points[(i + 1) % count], point)));
        }
    }
    return most;
}

} // namespace lw
