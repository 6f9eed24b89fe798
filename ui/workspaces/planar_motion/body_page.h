#pragma once

#include "ui/workspaces/task_page.h"

namespace lw {

/// The outline of the guided body: a ready shape, and corners to drag or type.
class BodyPage final : public TaskPage {
    Q_OBJECT

public:
    explicit BodyPage(Document& document);

    void refresh() override;
    void add_handles(const View& view, std::vector<Handle>& handles) override;
    void remove_selected() override;
    bool marks_handles() const override { return true; }

private:
    const PlanarMotionTask& task() const;
    void use_shape(Polyline unit_shape);
    void add_corner();
};

} // namespace lw
