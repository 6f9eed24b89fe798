#include "core/tasks/motion/solution_map.h"

namespace lw {

std::vector<std::vector<Vec3>> centre_point_curve(const Solution& solution) {
    std::vector<std::vector<Vec3>> parts;
    if (const auto* planar = std::get_if<PlanarMotionDetails>(&solution.details);
        planar != nullptr && planar->curves) {
        for (const Polyline& part : planar->curves->centre) {
            std::transform(part.begin(), part.end(), std::back_inserter(parts.emplace_back()), in_plane);
        }
    } else if (const auto* space = std::get_if<SpaceMotionDetails>(&solution.details);
               space != nullptr && space->curves) {
        parts = space->curves->centre;
    }
    return parts;
}

std::optional<SolutionMap> solution_map(const Study& study, std::size_t side) {
    constexpr double longest_step = 0.1; // where the partner leaps
    const std::optional<PairJudge> judge = PairJudge::of(study.design.task);
    std::vector<PairJudge::Pins> walked;
    std::vector<double> along;
    for (const std::vector<Vec3>& part :
         judge ? centre_point_curve(study.solution) : std::vector<std::vector<Vec3>>{}) {
        for (const Vec3& point : part) {
            walked.push_back(judge->pins_at(point));
            const double step =
                &point == part.data()
                    ? 0
                    : std::min(judge->gap_between(walked.back(), walked[walked.size() - 2]), longest_step);
            along.push_back(along.empty() ? 0 : along.back() + step);
        }
    }
    if (walked.size() < 2) {
        return std::nullopt;
    }
    SolutionMap map{*judge, {}, {}};
    for (std::size_t i = 0; i < side; ++i) {
        const double wanted = along.back() * (static_cast<double>(i) + 0.5) / static_cast<double>(side);
        const auto after = static_cast<std::size_t>(
            std::upper_bound(along.begin() + 1, along.end() - 1, wanted) - along.begin());
        const Vec3& from = walked[after - 1].fixed;
        const Vec3 fixed = from + Interval{along[after - 1], along[after]}.fraction_of(wanted) *
                                      (walked[after].fixed - from);
        map.dyads.push_back(judge->pins_at(judge->on_sphere() ? unit(fixed) : fixed));
    }
    map.cells.reserve(side * side);
    for (const PairJudge::Pins& follower : map.dyads) {
        for (const PairJudge::Pins& driver : map.dyads) {
            map.cells.push_back(judge->judge(driver, follower));
        }
    }
    return map;
}

} // namespace lw
