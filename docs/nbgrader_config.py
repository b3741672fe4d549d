"""nbgrader's configuration for Passband's notebooks. Copy it into the folder of your course."""

from nbgrader.converters import GenerateAssignment
from nbgrader.preprocessors import ClearSolutions


class RestoreStarters(ClearSolutions):
    """Gives students the lesson's own starter, which declares the names that the check uses."""

    def preprocess_cell(self, cell, resources, cell_index):
        cell, resources = super().preprocess_cell(cell, resources, cell_index)
        cell.source = cell.metadata.get("passband", {}).pop("starter", cell.source)
        return cell, resources


c = get_config()

c.CourseDirectory.course_id = "passband"
c.ClearSolutions.code_stub = {"typescript": "todo();"}
c.GenerateAssignment.preprocessors = [
    RestoreStarters if step is ClearSolutions else step for step in GenerateAssignment.preprocessors.default()
]

# Seconds for one cell. An endless loop is then interrupted, and the next cell runs.
c.Execute.timeout = 60
