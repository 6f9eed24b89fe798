#pragma once

#include <cstdint>

namespace lw {

/// Seeded numbers that are the same everywhere, which the standard distributions do not promise. The
/// generator is linear congruential, with the constants of Knuth's MMIX.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) { next(); }

    double between(double low, double high) {
        return low + (high - low) * static_cast<double>(next() >> 11U) * 0x1p-53;
    }

private:
    std::uint64_t next() { return state_ = state_ * 6364136223846793005U + 1442695040888963407U; }

    std::uint64_t state_;
};

} // namespace lw
