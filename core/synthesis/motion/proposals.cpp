#include "core/synthesis/motion/proposals.h"

#include "core/analysis/defects.h"
#include "core/analysis/dyad_kinematics.h"
#include "core/synthesis/motion/dyad_equations.h"
#include "core/synthesis/motion/merit.h"

#include <queue>

namespace lw {
namespace {

/// What a defect leaves of a linkage's merit: less than any working linkage worth showing has.
constexpr double with_defect = 1e-9;

struct Candidate {
    float merit = 0; ///< Until it is judged, an upper bound. Rounded, so that noise does not decide.
    std::uint16_t driver = 0;
    std::uint16_t follower = 0;
    bool judged = false;
    bool works = false;

    bool operator<(const Candidate& other) const {
        return std::tie(merit, other.driver, other.follower) < std::tie(other.merit, driver, follower);
    }
};

/// Judging a pair costs far more than bounding its merit from the transmission angles at the
/// poses, so the search bounds every pair and judges only those that come to the top.
class Search {
public:
    Search(std::vector<Dyad> dyads, bool last_is_required, std::span<const Pose2> poses, double size)
        : dyads_(std::move(dyads)), last_is_required_(last_is_required), poses_(poses) {
        const TaskFrame frame = TaskFrame::of_origins(poses, size);
        task_ = {frame.world_origin, size};
        for (const Dyad& dyad : dyads_) {
            roots_.push_back(frame.root_of(dyad));
            for (const Pose2& pose : poses) {
                freedoms_.push_back(freedom_left_by(dyad, pose));
                contacts_.push_back(contact_of(dyad, pose));
            }
        }
    }

    /// Takes up to `count` of the best pairs that `wanted` admits.
    void take(std::size_t count, int budget, bool only_working, const auto& wanted) {
        std::priority_queue<Candidate> queue({}, bounded_pairs(wanted));
        while (count > 0 && !queue.empty()) {
            Candidate best = queue.top();
            queue.pop();
            if ((budget <= 0 && !best.judged) || resembles_taken(best)) {
                continue;
            }
            if (!best.judged) {
                --budget;
                if (judge_pair(best)) {
                    queue.push(best);
                }
            } else if (best.works || (!only_working && (taken_.empty() || !taken_.front().works))) {
                taken_.push_back(best);
                --count;
            } else {
                return;
            }
        }
    }

    std::vector<FourBar> taken() const {
        std::vector<FourBar> linkages;
        linkages.reserve(taken_.size());
        for (const Candidate& candidate : taken_) {
            linkages.push_back(linkage_of(candidate));
        }
        return linkages;
    }

private:
    FourBar linkage_of(const Candidate& pair) const { return {dyads_[pair.driver], dyads_[pair.follower]}; }

    std::vector<Candidate> bounded_pairs(const auto& wanted) const {
        std::vector<Candidate> pairs;
        const auto count = static_cast<std::uint16_t>(dyads_.size());
        for (std::uint16_t first = 0; first < count; ++first) {
            for (std::uint16_t second = last_is_required_ ? count - 1 : 0; second < count; ++second) {
                if (second <= first || !wanted(dyads_[first], dyads_[second])) {
                    continue;
                }
                const double shape = shape_merit({dyads_[first], dyads_[second]}, task_);
                pairs.push_back({static_cast<float>(shape * drive_bound(first, second)), first, second});
                pairs.push_back({static_cast<float>(shape * drive_bound(second, first)), second, first});
            }
        }
        return pairs;
    }

    /// A change of assembly between poses means a defect or a change point, and zero transmission for both.
    double drive_bound(std::size_t driver, std::size_t follower) const {
        Interval sines;
        for (std::size_t i = 0; i < poses_.size(); ++i) {
            sines.include(transmission_vector(freedoms_[driver * poses_.size() + i],
                                              contacts_[follower * poses_.size() + i])
                              .y);
        }
        const double least = std::clamp(std::max(sines.low, -sines.high), 0.0, 1.0);
        return drive_merit(least, true);
    }

    bool judge_pair(Candidate& pair) const {
        const FourBarKinematics kinematics(linkage_of(pair));
        if (!kinematics.movable()) {
            return false;
        }
        const Verdict verdict = judge(kinematics, poses_);
        pair.judged = true;
        pair.works = verdict.defect == Defect::None;
        pair.merit = static_cast<float>(
            shape_merit(kinematics.linkage(), task_) * (pair.works ? 1 : with_defect) *
            drive_merit(std::sin(verdict.min_transmission), kinematics.branches().front().closed()));
        return true;
    }

    bool resembles_taken(const Candidate& pair) const {
        constexpr double alike = 1.2;
        const auto gap = [&](std::size_t a, std::size_t b) {
            return chord(roots_[a], roots_[b]) + (dyads_[a].index() == dyads_[b].index() ? 0 : alike);
        };
        return std::any_of(taken_.begin(), taken_.end(), [&](const Candidate& other) {
            return gap(pair.driver, other.driver) + gap(pair.follower, other.follower) < alike ||
                   gap(pair.driver, other.follower) + gap(pair.follower, other.driver) < alike;
        });
    }

    std::vector<Dyad> dyads_;
    bool last_is_required_;
    std::span<const Pose2> poses_;
    TaskExtent task_;
    std::vector<DyadRoot> roots_;
    std::vector<Freedom> freedoms_; // by dyad, then by pose
    std::vector<Contact> contacts_;
    std::vector<Candidate> taken_;
};

template <class Type>
bool pairs_crank_with(const Dyad& a, const Dyad& b) {
    return (std::holds_alternative<RRDyad>(a) && std::holds_alternative<Type>(b)) ||
           (std::holds_alternative<Type>(a) && std::holds_alternative<RRDyad>(b));
}

} // namespace

std::vector<FourBar> propose(std::vector<Dyad> dyads, const std::optional<Dyad>& required,
                             std::span<const Pose2> poses, double size) {
    constexpr std::size_t of_any_type = 4;
    constexpr int main_budget = 800;
    constexpr int side_budget = 100;
    if (required) {
        dyads.push_back(*required);
    }
    Search search(std::move(dyads), required.has_value(), poses, size);
    search.take(of_any_type, main_budget, false, [](const Dyad& /*a*/, const Dyad& /*b*/) { return true; });
    search.take(1, side_budget, true, pairs_crank_with<PRDyad>);
    search.take(1, side_budget, true, pairs_crank_with<RPDyad>);
    search.take(1, side_budget, true, pairs_crank_with<PPDyad>);
    return search.taken();
}

} // namespace lw
