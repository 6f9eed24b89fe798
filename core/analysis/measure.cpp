#include "core/analysis/measure.h"

#include "core/analysis/defects.h"
#include "core/math/tolerances.h"

#include <array>
#include <utility>

namespace lw {
namespace {

/// Finds how near one branch comes to poses.
class Approach {
public:
    Approach(const FourBarKinematics& kinematics, Branch branch, double size)
        : kinematics_(kinematics), branch_(std::move(branch)), size_(size) {}

    /// `input` is where the branch should pass through the pose, if it does.
    double error(const Pose2& pose, std::optional<double> input) {
        double least = infinity;
        if (input) {
            least = pose_distance(kinematics_.body_at(branch_, *input), pose, size_);
        }
        return least <= tolerance::same * size_ ? least : std::min(least, search(pose));
    }

private:
    static constexpr int steps = 96;

    Pose2 body_at(double step) const {
        return kinematics_.body_at(branch_, evenly_along(branch_, step / steps));
    }

    /// Refines every dip of a coarse scan that could hold the nearest posture.
    double search(const Pose2& pose) {
        for (auto step = static_cast<int>(samples_.size()); step <= steps; ++step) {
            samples_.push_back(body_at(step));
        }
        std::array<double, steps + 1> gaps{};
        std::transform(samples_.begin(), samples_.end(), gaps.begin(),
                       [&](const Pose2& sample) { return pose_distance(sample, pose, size_); });
        double least = *std::min_element(gaps.begin(), gaps.end());
        for (int step = 0; step <= steps; ++step) {
            const double before = gaps[std::max(step - 1, 0)];
            const double after = gaps[std::min(step + 1, steps)];
            const double rise = std::max(before, after) - gaps[step];
            if (gaps[step] <= std::min(before, after) && gaps[step] - rise < least) {
                least = std::min(least, golden_section(pose, step - 1, step + 1));
            }
        }
        return least;
    }

    double golden_section(const Pose2& pose, double low, double high) const {
        constexpr int cuts = 32;
        constexpr double golden = 0.6180339887498949;
        const auto gap = [&](double step) { return pose_distance(body_at(step), pose, size_); };
        double best = std::lerp(low, high, golden);
        double least = gap(best);
        for (int cut = 0; cut < cuts; ++cut) {
            const double tried = std::lerp(high, low, golden);
            const double value = gap(tried);
            if (value < least) {
                high = std::exchange(best, tried);
                least = value;
            } else {
                low = std::exchange(high, tried);
            }
        }
        return least;
    }

    const FourBarKinematics& kinematics_;
    Branch branch_;
    double size_;
    std::vector<Pose2> samples_;
};

Linkage with_verdict(const FourBarKinematics& kinematics, Verdict verdict) {
    const double quality =
        kinematics.transmission_quality(kinematics.branches()[verdict.branch], verdict.working_range);
    return {kinematics.linkage(), kinematics.classify(), kinematics.branches(), std::move(verdict), quality};
}

} // namespace

std::optional<Linkage> measure(const FourBar& four_bar, const PoseSet& poses) {
    const FourBarKinematics kinematics(four_bar);
    if (!kinematics.movable() || poses.distinct.empty()) {
        return std::nullopt;
    }
    Linkage linkage = with_verdict(kinematics, judge(kinematics, poses.distinct));
    Verdict& verdict = linkage.verdict;
    Approach approach(kinematics, kinematics.bounded(linkage.working_branch(), verdict.working_range),
                      poses.size);
    for (std::size_t i = 0; i < poses.distinct.size(); ++i) {
        Visit& visit = verdict.visits[i];
        visit.error = approach.error(poses.distinct[i],
                                     verdict.reaches(visit) ? std::optional(visit.input) : std::nullopt);
    }

    const std::vector<Visit> distinct_visits = std::exchange(verdict.visits, {});
    std::vector<double> errors;
    errors.reserve(poses.to_distinct.size());
    for (const std::size_t index : poses.to_distinct) {
        errors.push_back(verdict.visits.emplace_back(distinct_visits[index]).error);
    }
    linkage.error = summary_of(errors);
    if (verdict.between) {
        verdict.between = {poses.first_use[verdict.between->first], poses.first_use[verdict.between->second]};
    }
    return linkage;
}

std::optional<Linkage> measure(const FourBar& four_bar) {
    const FourBarKinematics kinematics(four_bar);
    if (!kinematics.movable()) {
        return std::nullopt;
    }
    // Of a parallelogram's two branches the open one is meant, on which the coupler does not turn.
    const auto turning = [&](const Branch& tried) {
        return std::abs(kinematics.body_at(tried, 1).angle) + std::abs(kinematics.body_at(tried, 4).angle);
    };
    const Branch& last = kinematics.branches().back();
    const std::size_t index = last.change_points.size() == 2 && turning(last) < tolerance::singular
                                  ? kinematics.branches().size() - 1
                                  : 0;
    const Branch& branch = kinematics.branches()[index];
    return with_verdict(kinematics, {.branch = index,
                                     .working_range = branch.inputs,
                                     .min_transmission = kinematics.min_transmission(branch, branch.inputs)});
}

} // namespace lw
