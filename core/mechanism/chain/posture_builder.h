#pragma once

#include "core/mechanism/chain/continuation.h"
#include "core/mechanism/motion.h"

namespace lw {

/// A mechanism's chain, which turns its states into postures in the design's units.
class PostureBuilder {
public:
    PostureBuilder(const Mechanism& mechanism, Chain chain);

    const Chain& chain() const { return chain_; }

    /// It has no rates.
    Posture assembled() const;

    /// Of the state that `solved` took last. One unit of the state's input is `input_unit` of the posture's.
    Posture posture_of(const DrivenChain& solved, const ChainState& state, double input_unit) const;

    /// The same, with travels that count whole cycles.
    Posture posture_on(PathCursor& cursor, double input, double input_unit) const;

private:
    Posture placed(const Placement& placement) const;
    void set_travels(Posture& posture, const auto& travel_of) const;

    Chain chain_;
    std::vector<Joint> joints_;
    std::optional<std::size_t> output_;
    std::optional<PushRod> rod_;
};

} // namespace lw
