#pragma once

#include "ui/workspaces/mechanism/sketch_page.h"
#include "ui/workspaces/paged_workspace.h"

class QComboBox;
class QPushButton;

namespace lw {

/// Any chain of links: drawn on the canvas in the plane, and typed as a table of joints in space.
class MechanismWorkspace final : public PagedWorkspace {
    Q_OBJECT

public:
    explicit MechanismWorkspace(Document& document);

    /// The linkage that was chosen, or else an empty sketch.
    static Task starting_task(const Design& earlier);

    void refresh() override;
    void use_playback(Playback& playback) override { sketcher_.use(playback); }
    void draw_handles(Stage& stage, double input) override;
    std::vector<Quantity> usual_charts() const override;
    std::optional<CanvasDimension> dimension_at(const Pointer& pointer) override;
    QString next_step() const override;
    const Selectable* selectable() const override { return &sketcher_; }
    std::optional<Handle> pull_by(const LinkGrip& grip, const Pointer& pointer) override;

private:
    Sketcher sketcher_;
    SketchPage* lengths_;
    SketchPage* springs_;
    QComboBox* measured_on_;
    QPushButton* fit_;
    Polyline label_places_; ///< Of the lengths, as they were last drawn.
};

} // namespace lw
