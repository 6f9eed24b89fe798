#pragma once

#include "ui/workspaces/task_page.h"

namespace lw {

/// Adds, drags and deletes the planes and spheres that hold the legs' joints.
class ConstraintPage final : public TaskPage {
    Q_OBJECT

public:
    explicit ConstraintPage(Document& document);

    void refresh() override;
    void add_handles(const View& view, std::vector<Handle>& handles) override;
    void remove_selected() override;
    bool marks_handles() const override { return true; }

private:
    const SpatialMotionTask& task() const;
    void add(DyadEnd on, bool is_plane);
};

} // namespace lw
