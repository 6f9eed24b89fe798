#include "core/tasks/motion/pair_search.h"

#include "core/tasks/merit.h"

#include <queue>

#include <algorithm>
#include <tuple>

namespace lw {

namespace {

/// What a defect leaves of a linkage's merit: less than any working linkage worth showing has.
constexpr double with_defect = 1e-9;

struct BoundedPair {
    float merit = 0; ///< Until it is judged, an upper bound. Rounded, so that noise does not decide.
    DyadPair pair;
    bool judged = false;
    bool works = false;

    bool operator<(const BoundedPair& other) const {
        return std::tie(merit, other.pair.driver, other.pair.follower) <
               std::tie(other.merit, pair.driver, pair.follower);
    }
};

std::vector<BoundedPair> bounded_pairs(const PairRules& rules, const std::function<bool(DyadPair)>& wanted) {
    std::vector<BoundedPair> pairs;
    const auto count = static_cast<std::uint16_t>(rules.count);
    for (std::uint16_t first = 0; first < count; ++first) {
        for (std::uint16_t second = rules.last_is_required ? count - 1 : 0; second < count; ++second) {
            const double shape =
                second > first && (!wanted || wanted({first, second})) ? rules.shape({first, second}) : 0;
            for (const DyadPair pair : {DyadPair{first, second}, DyadPair{second, first}}) {
                if (const double bound = shape > 0 ? shape * rules.drive_bound(pair) : 0; bound > 0) {
                    pairs.push_back({static_cast<float>(bound), pair});
                }
            }
        }
    }
    return pairs;
}

} // namespace

void PairSearch::take(std::size_t count, int budget, bool only_feasible,
                      const std::function<bool(DyadPair)>& wanted) {
    std::priority_queue<BoundedPair> queue({}, bounded_pairs(rules_, wanted));
    while (count > 0 && !queue.empty()) {
        const BoundedPair best = queue.top();
        queue.pop();
        if ((budget <= 0 && !best.judged) || resembles_taken(best.pair)) {
            continue;
        }
        if (!best.judged) {
            --budget;
            if (const std::optional<PairRules::Drive> drive = rules_.drive(best.pair)) {
                const double merit =
                    rules_.shape(best.pair) * (drive->works ? 1 : with_defect) * drive->merit;
                queue.push({static_cast<float>(merit), best.pair, true, drive->works});
            }
        } else if (best.works || (!only_feasible && !first_is_feasible_)) {
            first_is_feasible_ = taken_.empty() ? best.works : first_is_feasible_;
            taken_.push_back(best.pair);
            --count;
        } else {
            return;
        }
    }
}

void PairSearch::take_one_that_transmits(double limit) {
    constexpr int budget = 100;
    PairRules stricter = rules_;
    stricter.drive = [&](DyadPair pair) {
        const std::optional<PairRules::Drive> drive = rules_.drive(pair);
        return drive && drive->works && drive->min_transmission >= limit ? drive : std::nullopt;
    };
    if (!first_is_feasible_ || std::any_of(taken_.begin(), taken_.end(), stricter.drive)) {
        return;
    }
    const double least_bound = drive_merit(std::sin(limit), true);
    stricter.drive_bound = [&](DyadPair pair) {
        const double bound = rules_.drive_bound(pair);
        return bound >= least_bound ? bound : 0;
    };
    PairSearch search(stricter);
    search.take(1, budget, true, [&](DyadPair pair) {
        return stricter.drive_bound(pair) > 0 || stricter.drive_bound({pair.follower, pair.driver}) > 0;
    });
    taken_.insert(taken_.end(), search.taken_.begin(), search.taken_.end());
}

bool PairSearch::resembles_taken(DyadPair pair) const {
    return std::any_of(taken_.begin(), taken_.end(), [&](DyadPair other) {
        return rules_.gap(pair.driver, other.driver) + rules_.gap(pair.follower, other.follower) < 1 ||
               rules_.gap(pair.driver, other.follower) + rules_.gap(pair.follower, other.driver) < 1;
    });
}

} // namespace lw
