#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace lw {

/// Indices of two dyads.
struct DyadPair {
    std::uint16_t driver = 0;
    std::uint16_t follower = 0;
};

/// What a search needs to know about numbered dyads. A pair's merit is its shape's times its drive's.
struct PairRules {
    struct Drive {
        double merit = 0;
        bool works = false;
        double min_transmission = 0;
    };

    std::size_t count = 0;
    bool last_is_required = false;
    /// The same whichever drives; zero rules the pair out.
    std::function<double(DyadPair)> shape;
    std::function<double(DyadPair)> drive_bound;
    /// Nothing rules the pair out.
    std::function<std::optional<Drive>(DyadPair)> drive;
    /// Two pairs are alike if the gaps of their dyads add up to less than 1.
    std::function<double(std::size_t, std::size_t)> gap;
};

/// Judging a pair costs far more than bounding its merit from the transmission angles at the poses, so the
/// search bounds every pair and judges only those that come to the top.
class PairSearch {
public:
    explicit PairSearch(PairRules rules) : rules_(std::move(rules)) {}

    /// Takes up to `count` of the best pairs that `wanted` admits, judging at most `budget`.
    void take(std::size_t count, int budget, bool only_feasible,
              const std::function<bool(DyadPair)>& wanted = {});

    /// Takes the best pair that works and keeps this angle, unless one such has been taken.
    void take_one_that_transmits(double limit);

    const std::vector<DyadPair>& taken() const { return taken_; }

private:
    bool resembles_taken(DyadPair pair) const;

    PairRules rules_;
    std::vector<DyadPair> taken_;
    bool first_is_feasible_ = false;
};

} // namespace lw
