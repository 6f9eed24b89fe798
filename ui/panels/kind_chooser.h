#pragma once

#include "ui/document/document.h"

#include <QComboBox>

#include <map>

namespace lw {

/// Changes the kind of task. The task that is left is put aside, and comes back with its kind.
class KindChooser : public QComboBox {
    Q_OBJECT

public:
    explicit KindChooser(Document& document);

protected:
    /// A stray turn of the wheel must not replace the task.
    void wheelEvent(QWheelEvent* event) override;

private:
    void change_to(std::size_t kind);

    Document& document_;
    std::map<std::size_t, std::shared_ptr<const Study>> put_aside_;
};

} // namespace lw
