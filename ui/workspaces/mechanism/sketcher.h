#pragma once

#include "ui/canvas/tools.h"
#include "ui/document/playback.h"

namespace lw {

inline Mechanism& sketch_in(Design& design) {
    return std::get<SketchTask>(design.task).mechanism;
}

/// Edits a sketch as it stands on the canvas. Such an edit makes that posture the assembled one, and takes
/// the playhead to its input of zero.
class Sketcher {
public:
    using Gesture = std::function<void(Mechanism&, const Pointer&)>;

    explicit Sketcher(Document& document) : document_(document) {}

    void use(Playback& playback) { playback_ = &playback; }
    bool can_be_fitted() const { return mechanism().is_planar() && !task().measured_on.empty(); }
    void pause() const;

    Document& document() const { return document_; }
    const SketchTask& task() const { return std::get<SketchTask>(document_.design().task); }
    const Mechanism& mechanism() const { return task().mechanism; }

    /// The sketch at the playhead.
    Mechanism as_shown() const;

    /// Each step of the drag starts afresh from `start`, so that what it joins on the way comes apart again.
    Move drag(std::shared_ptr<const Mechanism> start, Gesture gesture) const;

private:
    /// The playhead's input, or 0 if the sketch stands as it is assembled.
    double travel() const;
    Document& document_;
    Playback* playback_ = nullptr;
};

/// How near the pointer must come to a joint or a link.
inline double reach_of(const Pointer& pointer) {
    return 12 * pointer.viewport.pixel;
}

/// The tools that draw a planar sketch. `sketcher` must outlive them.
std::vector<Tool> sketch_tools(const Sketcher& sketcher);

} // namespace lw
