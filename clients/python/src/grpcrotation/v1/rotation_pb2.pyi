from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Iterable as _Iterable, Mapping as _Mapping, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor
DETAIL_DEFECT: Detail
DETAIL_GIMBAL_LOCK: Detail
DETAIL_NEAREST_ORIENTATION: Detail
DETAIL_UNSPECIFIED: Detail
MATCH_VERDICT_AMBIGUOUS: MatchVerdict
MATCH_VERDICT_MATCH: MatchVerdict
MATCH_VERDICT_NONE: MatchVerdict
MATCH_VERDICT_UNSPECIFIED: MatchVerdict
MOTION_ACCUMULATE: Motion
MOTION_AXES_BODY: MotionAxes
MOTION_AXES_UNSPECIFIED: MotionAxes
MOTION_AXES_WORLD: MotionAxes
MOTION_RELATIVE_TO_FIRST: Motion
MOTION_RELATIVE_TO_PREVIOUS: Motion
MOTION_UNSPECIFIED: Motion
MOTION_VELOCITY: Motion
REJECTION_REASON_ANGLE_TOO_LARGE: RejectionReason
REJECTION_REASON_GAP_TOO_LONG: RejectionReason
REJECTION_REASON_NOT_A_POSE: RejectionReason
REJECTION_REASON_NOT_FINITE: RejectionReason
REJECTION_REASON_NOT_ORTHOGONAL: RejectionReason
REJECTION_REASON_NOT_UNIT: RejectionReason
REJECTION_REASON_NO_PREVIOUS_SAMPLE: RejectionReason
REJECTION_REASON_OUTSIDE_RECORDING: RejectionReason
REJECTION_REASON_POSE_UNKNOWN: RejectionReason
REJECTION_REASON_REFLECTION: RejectionReason
REJECTION_REASON_SCALED: RejectionReason
REJECTION_REASON_SINGULAR: RejectionReason
REJECTION_REASON_TIME_NOT_INCREASING: RejectionReason
REJECTION_REASON_UNSPECIFIED: RejectionReason
REJECTION_REASON_ZERO_AXIS: RejectionReason
REPRESENTATION_AXIS_ANGLE: Representation
REPRESENTATION_ENGINE_ANGLES: Representation
REPRESENTATION_EULER: Representation
REPRESENTATION_MATRIX: Representation
REPRESENTATION_MRP: Representation
REPRESENTATION_QUATERNION: Representation
REPRESENTATION_ROTATION_VECTOR: Representation
REPRESENTATION_SIX_D: Representation
REPRESENTATION_UNSPECIFIED: Representation

class AxisAngle(_message.Message):
    __slots__ = ["angle_radians", "x", "y", "z"]
    ANGLE_RADIANS_FIELD_NUMBER: _ClassVar[int]
    X_FIELD_NUMBER: _ClassVar[int]
    Y_FIELD_NUMBER: _ClassVar[int]
    Z_FIELD_NUMBER: _ClassVar[int]
    angle_radians: float
    x: float
    y: float
    z: float
    def __init__(self, x: _Optional[float] = ..., y: _Optional[float] = ..., z: _Optional[float] = ..., angle_radians: _Optional[float] = ...) -> None: ...

class ConvertRequest(_message.Message):
    __slots__ = ["sequence", "settings", "times_nanoseconds", "values"]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    TIMES_NANOSECONDS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    sequence: int
    settings: ConvertSettings
    times_nanoseconds: _containers.RepeatedScalarFieldContainer[int]
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, sequence: _Optional[int] = ..., settings: _Optional[_Union[ConvertSettings, _Mapping]] = ..., values: _Optional[_Iterable[float]] = ..., times_nanoseconds: _Optional[_Iterable[int]] = ...) -> None: ...

class ConvertResponse(_message.Message):
    __slots__ = ["checkpoint", "details", "rejections", "sequence", "values"]
    CHECKPOINT_FIELD_NUMBER: _ClassVar[int]
    DETAILS_FIELD_NUMBER: _ClassVar[int]
    REJECTIONS_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    checkpoint: bytes
    details: Details
    rejections: _containers.RepeatedCompositeFieldContainer[Rejection]
    sequence: int
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, sequence: _Optional[int] = ..., values: _Optional[_Iterable[float]] = ..., rejections: _Optional[_Iterable[_Union[Rejection, _Mapping]]] = ..., details: _Optional[_Union[Details, _Mapping]] = ..., checkpoint: _Optional[bytes] = ...) -> None: ...

class ConvertSettings(_message.Message):
    __slots__ = ["axes", "base", "body_change", "checkpoint", "continuous", "details", "invert", "max_gap_seconds", "motion", "previous", "source_format", "start", "target_format", "tolerance", "tool", "world_change"]
    AXES_FIELD_NUMBER: _ClassVar[int]
    BASE_FIELD_NUMBER: _ClassVar[int]
    BODY_CHANGE_FIELD_NUMBER: _ClassVar[int]
    CHECKPOINT_FIELD_NUMBER: _ClassVar[int]
    CONTINUOUS_FIELD_NUMBER: _ClassVar[int]
    DETAILS_FIELD_NUMBER: _ClassVar[int]
    INVERT_FIELD_NUMBER: _ClassVar[int]
    MAX_GAP_SECONDS_FIELD_NUMBER: _ClassVar[int]
    MOTION_FIELD_NUMBER: _ClassVar[int]
    PREVIOUS_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FORMAT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    TARGET_FORMAT_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    TOOL_FIELD_NUMBER: _ClassVar[int]
    WORLD_CHANGE_FIELD_NUMBER: _ClassVar[int]
    axes: MotionAxes
    base: _containers.RepeatedScalarFieldContainer[float]
    body_change: str
    checkpoint: bytes
    continuous: bool
    details: _containers.RepeatedScalarFieldContainer[Detail]
    invert: bool
    max_gap_seconds: float
    motion: Motion
    previous: _containers.RepeatedScalarFieldContainer[float]
    source_format: str
    start: _containers.RepeatedScalarFieldContainer[float]
    target_format: str
    tolerance: float
    tool: _containers.RepeatedScalarFieldContainer[float]
    world_change: str
    def __init__(self, source_format: _Optional[str] = ..., target_format: _Optional[str] = ..., tolerance: _Optional[float] = ..., invert: bool = ..., world_change: _Optional[str] = ..., body_change: _Optional[str] = ..., continuous: bool = ..., previous: _Optional[_Iterable[float]] = ..., details: _Optional[_Iterable[_Union[Detail, str]]] = ..., base: _Optional[_Iterable[float]] = ..., tool: _Optional[_Iterable[float]] = ..., motion: _Optional[_Union[Motion, str]] = ..., axes: _Optional[_Union[MotionAxes, str]] = ..., start: _Optional[_Iterable[float]] = ..., max_gap_seconds: _Optional[float] = ..., checkpoint: _Optional[bytes] = ...) -> None: ...

class ConvertStreamRequest(_message.Message):
    __slots__ = ["sequence", "settings", "times_nanoseconds", "values"]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    TIMES_NANOSECONDS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    sequence: int
    settings: ConvertSettings
    times_nanoseconds: _containers.RepeatedScalarFieldContainer[int]
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, sequence: _Optional[int] = ..., settings: _Optional[_Union[ConvertSettings, _Mapping]] = ..., values: _Optional[_Iterable[float]] = ..., times_nanoseconds: _Optional[_Iterable[int]] = ...) -> None: ...

class ConvertStreamResponse(_message.Message):
    __slots__ = ["checkpoint", "details", "rejections", "sequence", "values"]
    CHECKPOINT_FIELD_NUMBER: _ClassVar[int]
    DETAILS_FIELD_NUMBER: _ClassVar[int]
    REJECTIONS_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    checkpoint: bytes
    details: Details
    rejections: _containers.RepeatedCompositeFieldContainer[Rejection]
    sequence: int
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, sequence: _Optional[int] = ..., values: _Optional[_Iterable[float]] = ..., rejections: _Optional[_Iterable[_Union[Rejection, _Mapping]]] = ..., details: _Optional[_Union[Details, _Mapping]] = ..., checkpoint: _Optional[bytes] = ...) -> None: ...

class DescribeRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class DescribeResponse(_message.Message):
    __slots__ = ["formats", "length_units", "limits", "presets", "version"]
    FORMATS_FIELD_NUMBER: _ClassVar[int]
    LENGTH_UNITS_FIELD_NUMBER: _ClassVar[int]
    LIMITS_FIELD_NUMBER: _ClassVar[int]
    PRESETS_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    formats: _containers.RepeatedCompositeFieldContainer[Format]
    length_units: _containers.RepeatedScalarFieldContainer[str]
    limits: Limits
    presets: _containers.RepeatedCompositeFieldContainer[Preset]
    version: str
    def __init__(self, version: _Optional[str] = ..., limits: _Optional[_Union[Limits, _Mapping]] = ..., formats: _Optional[_Iterable[_Union[Format, _Mapping]]] = ..., presets: _Optional[_Iterable[_Union[Preset, _Mapping]]] = ..., length_units: _Optional[_Iterable[str]] = ...) -> None: ...

class Details(_message.Message):
    __slots__ = ["at_gimbal_lock", "defects", "nearest_orientations", "radians_to_nearest"]
    AT_GIMBAL_LOCK_FIELD_NUMBER: _ClassVar[int]
    DEFECTS_FIELD_NUMBER: _ClassVar[int]
    NEAREST_ORIENTATIONS_FIELD_NUMBER: _ClassVar[int]
    RADIANS_TO_NEAREST_FIELD_NUMBER: _ClassVar[int]
    at_gimbal_lock: _containers.RepeatedScalarFieldContainer[bool]
    defects: _containers.RepeatedScalarFieldContainer[float]
    nearest_orientations: _containers.RepeatedScalarFieldContainer[int]
    radians_to_nearest: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, defects: _Optional[_Iterable[float]] = ..., at_gimbal_lock: _Optional[_Iterable[bool]] = ..., nearest_orientations: _Optional[_Iterable[int]] = ..., radians_to_nearest: _Optional[_Iterable[float]] = ...) -> None: ...

class Form(_message.Message):
    __slots__ = ["at_gimbal_lock", "length_unit", "name", "other_values", "values"]
    AT_GIMBAL_LOCK_FIELD_NUMBER: _ClassVar[int]
    LENGTH_UNIT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OTHER_VALUES_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    at_gimbal_lock: bool
    length_unit: str
    name: str
    other_values: _containers.RepeatedScalarFieldContainer[float]
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, name: _Optional[str] = ..., values: _Optional[_Iterable[float]] = ..., length_unit: _Optional[str] = ..., at_gimbal_lock: bool = ..., other_values: _Optional[_Iterable[float]] = ...) -> None: ...

class Format(_message.Message):
    __slots__ = ["axes", "column_major", "columns", "description", "has_angles", "input_only", "intrinsic", "kind", "name", "pose_value_names", "rows", "value_names"]
    AXES_FIELD_NUMBER: _ClassVar[int]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    COLUMN_MAJOR_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    HAS_ANGLES_FIELD_NUMBER: _ClassVar[int]
    INPUT_ONLY_FIELD_NUMBER: _ClassVar[int]
    INTRINSIC_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    POSE_VALUE_NAMES_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    VALUE_NAMES_FIELD_NUMBER: _ClassVar[int]
    axes: str
    column_major: bool
    columns: int
    description: str
    has_angles: bool
    input_only: bool
    intrinsic: bool
    kind: Representation
    name: str
    pose_value_names: _containers.RepeatedScalarFieldContainer[str]
    rows: int
    value_names: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, name: _Optional[str] = ..., description: _Optional[str] = ..., value_names: _Optional[_Iterable[str]] = ..., has_angles: bool = ..., input_only: bool = ..., pose_value_names: _Optional[_Iterable[str]] = ..., kind: _Optional[_Union[Representation, str]] = ..., axes: _Optional[str] = ..., intrinsic: bool = ..., rows: _Optional[int] = ..., columns: _Optional[int] = ..., column_major: bool = ...) -> None: ...

class Limits(_message.Message):
    __slots__ = ["max_connections", "max_message_bytes", "max_samples_per_message", "max_streams"]
    MAX_CONNECTIONS_FIELD_NUMBER: _ClassVar[int]
    MAX_MESSAGE_BYTES_FIELD_NUMBER: _ClassVar[int]
    MAX_SAMPLES_PER_MESSAGE_FIELD_NUMBER: _ClassVar[int]
    MAX_STREAMS_FIELD_NUMBER: _ClassVar[int]
    max_connections: int
    max_message_bytes: int
    max_samples_per_message: int
    max_streams: int
    def __init__(self, max_message_bytes: _Optional[int] = ..., max_samples_per_message: _Optional[int] = ..., max_streams: _Optional[int] = ..., max_connections: _Optional[int] = ...) -> None: ...

class ListOrientationsRequest(_message.Message):
    __slots__ = []
    def __init__(self) -> None: ...

class ListOrientationsResponse(_message.Message):
    __slots__ = ["orientations"]
    ORIENTATIONS_FIELD_NUMBER: _ClassVar[int]
    orientations: _containers.RepeatedCompositeFieldContainer[Orientation]
    def __init__(self, orientations: _Optional[_Iterable[_Union[Orientation, _Mapping]]] = ...) -> None: ...

class MatchCandidate(_message.Message):
    __slots__ = ["description", "error_meters", "error_radians", "rms_meters", "rms_radians", "settings", "wild_pairs"]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    ERROR_METERS_FIELD_NUMBER: _ClassVar[int]
    ERROR_RADIANS_FIELD_NUMBER: _ClassVar[int]
    RMS_METERS_FIELD_NUMBER: _ClassVar[int]
    RMS_RADIANS_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    WILD_PAIRS_FIELD_NUMBER: _ClassVar[int]
    description: str
    error_meters: _containers.RepeatedScalarFieldContainer[float]
    error_radians: _containers.RepeatedScalarFieldContainer[float]
    rms_meters: float
    rms_radians: float
    settings: ConvertSettings
    wild_pairs: _containers.RepeatedScalarFieldContainer[int]
    def __init__(self, settings: _Optional[_Union[ConvertSettings, _Mapping]] = ..., description: _Optional[str] = ..., rms_radians: _Optional[float] = ..., rms_meters: _Optional[float] = ..., error_radians: _Optional[_Iterable[float]] = ..., error_meters: _Optional[_Iterable[float]] = ..., wild_pairs: _Optional[_Iterable[int]] = ...) -> None: ...

class MatchRequest(_message.Message):
    __slots__ = ["first_text", "first_values", "second_text", "second_values", "sequence", "source_format", "target_format"]
    FIRST_TEXT_FIELD_NUMBER: _ClassVar[int]
    FIRST_VALUES_FIELD_NUMBER: _ClassVar[int]
    SECOND_TEXT_FIELD_NUMBER: _ClassVar[int]
    SECOND_VALUES_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    SOURCE_FORMAT_FIELD_NUMBER: _ClassVar[int]
    TARGET_FORMAT_FIELD_NUMBER: _ClassVar[int]
    first_text: str
    first_values: _containers.RepeatedScalarFieldContainer[float]
    second_text: str
    second_values: _containers.RepeatedScalarFieldContainer[float]
    sequence: int
    source_format: str
    target_format: str
    def __init__(self, sequence: _Optional[int] = ..., target_format: _Optional[str] = ..., first_values: _Optional[_Iterable[float]] = ..., second_values: _Optional[_Iterable[float]] = ..., source_format: _Optional[str] = ..., first_text: _Optional[str] = ..., second_text: _Optional[str] = ...) -> None: ...

class MatchResponse(_message.Message):
    __slots__ = ["candidates", "message", "sequence", "verdict"]
    CANDIDATES_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    VERDICT_FIELD_NUMBER: _ClassVar[int]
    candidates: _containers.RepeatedCompositeFieldContainer[MatchCandidate]
    message: str
    sequence: int
    verdict: MatchVerdict
    def __init__(self, sequence: _Optional[int] = ..., verdict: _Optional[_Union[MatchVerdict, str]] = ..., message: _Optional[str] = ..., candidates: _Optional[_Iterable[_Union[MatchCandidate, _Mapping]]] = ...) -> None: ...

class Matrix(_message.Message):
    __slots__ = ["m00", "m01", "m02", "m10", "m11", "m12", "m20", "m21", "m22"]
    M00_FIELD_NUMBER: _ClassVar[int]
    M01_FIELD_NUMBER: _ClassVar[int]
    M02_FIELD_NUMBER: _ClassVar[int]
    M10_FIELD_NUMBER: _ClassVar[int]
    M11_FIELD_NUMBER: _ClassVar[int]
    M12_FIELD_NUMBER: _ClassVar[int]
    M20_FIELD_NUMBER: _ClassVar[int]
    M21_FIELD_NUMBER: _ClassVar[int]
    M22_FIELD_NUMBER: _ClassVar[int]
    m00: float
    m01: float
    m02: float
    m10: float
    m11: float
    m12: float
    m20: float
    m21: float
    m22: float
    def __init__(self, m00: _Optional[float] = ..., m01: _Optional[float] = ..., m02: _Optional[float] = ..., m10: _Optional[float] = ..., m11: _Optional[float] = ..., m12: _Optional[float] = ..., m20: _Optional[float] = ..., m21: _Optional[float] = ..., m22: _Optional[float] = ...) -> None: ...

class MeanRequest(_message.Message):
    __slots__ = ["more_follow", "sequence", "settings", "values"]
    MORE_FOLLOW_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    more_follow: bool
    sequence: int
    settings: ConvertSettings
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, sequence: _Optional[int] = ..., settings: _Optional[_Union[ConvertSettings, _Mapping]] = ..., values: _Optional[_Iterable[float]] = ..., more_follow: bool = ...) -> None: ...

class MeanResponse(_message.Message):
    __slots__ = ["checkpoint", "count", "position_spread", "rejections", "sequence", "spread_radians", "values"]
    CHECKPOINT_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    POSITION_SPREAD_FIELD_NUMBER: _ClassVar[int]
    REJECTIONS_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    SPREAD_RADIANS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    checkpoint: bytes
    count: int
    position_spread: float
    rejections: _containers.RepeatedCompositeFieldContainer[Rejection]
    sequence: int
    spread_radians: float
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, sequence: _Optional[int] = ..., values: _Optional[_Iterable[float]] = ..., rejections: _Optional[_Iterable[_Union[Rejection, _Mapping]]] = ..., count: _Optional[int] = ..., checkpoint: _Optional[bytes] = ..., spread_radians: _Optional[float] = ..., position_spread: _Optional[float] = ...) -> None: ...

class Orientation(_message.Message):
    __slots__ = ["attitude_degrees", "axis_angle", "bank_degrees", "heading_degrees", "matrix", "name"]
    ATTITUDE_DEGREES_FIELD_NUMBER: _ClassVar[int]
    AXIS_ANGLE_FIELD_NUMBER: _ClassVar[int]
    BANK_DEGREES_FIELD_NUMBER: _ClassVar[int]
    HEADING_DEGREES_FIELD_NUMBER: _ClassVar[int]
    MATRIX_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    attitude_degrees: float
    axis_angle: AxisAngle
    bank_degrees: float
    heading_degrees: float
    matrix: Matrix
    name: str
    def __init__(self, name: _Optional[str] = ..., matrix: _Optional[_Union[Matrix, _Mapping]] = ..., axis_angle: _Optional[_Union[AxisAngle, _Mapping]] = ..., heading_degrees: _Optional[float] = ..., attitude_degrees: _Optional[float] = ..., bank_degrees: _Optional[float] = ...) -> None: ...

class Preset(_message.Message):
    __slots__ = ["angle_unit", "base_format", "description", "format", "is_pose", "length_unit", "name", "owner", "value_names"]
    ANGLE_UNIT_FIELD_NUMBER: _ClassVar[int]
    BASE_FORMAT_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    IS_POSE_FIELD_NUMBER: _ClassVar[int]
    LENGTH_UNIT_FIELD_NUMBER: _ClassVar[int]
    NAME_FIELD_NUMBER: _ClassVar[int]
    OWNER_FIELD_NUMBER: _ClassVar[int]
    VALUE_NAMES_FIELD_NUMBER: _ClassVar[int]
    angle_unit: str
    base_format: str
    description: str
    format: str
    is_pose: bool
    length_unit: str
    name: str
    owner: str
    value_names: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, name: _Optional[str] = ..., format: _Optional[str] = ..., description: _Optional[str] = ..., is_pose: bool = ..., owner: _Optional[str] = ..., value_names: _Optional[_Iterable[str]] = ..., base_format: _Optional[str] = ..., angle_unit: _Optional[str] = ..., length_unit: _Optional[str] = ...) -> None: ...

class ReadTextRequest(_message.Message):
    __slots__ = ["format", "length_unit", "text", "tolerance"]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    LENGTH_UNIT_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    format: str
    length_unit: str
    text: str
    tolerance: float
    def __init__(self, text: _Optional[str] = ..., format: _Optional[str] = ..., length_unit: _Optional[str] = ..., tolerance: _Optional[float] = ...) -> None: ...

class ReadTextResponse(_message.Message):
    __slots__ = ["forms", "nearest_orientation", "radians_to_nearest", "reading", "refusal", "rejection", "repair"]
    FORMS_FIELD_NUMBER: _ClassVar[int]
    NEAREST_ORIENTATION_FIELD_NUMBER: _ClassVar[int]
    RADIANS_TO_NEAREST_FIELD_NUMBER: _ClassVar[int]
    READING_FIELD_NUMBER: _ClassVar[int]
    REFUSAL_FIELD_NUMBER: _ClassVar[int]
    REJECTION_FIELD_NUMBER: _ClassVar[int]
    REPAIR_FIELD_NUMBER: _ClassVar[int]
    forms: _containers.RepeatedCompositeFieldContainer[Form]
    nearest_orientation: int
    radians_to_nearest: float
    reading: TextReading
    refusal: str
    rejection: Rejection
    repair: str
    def __init__(self, refusal: _Optional[str] = ..., reading: _Optional[_Union[TextReading, _Mapping]] = ..., rejection: _Optional[_Union[Rejection, _Mapping]] = ..., repair: _Optional[str] = ..., forms: _Optional[_Iterable[_Union[Form, _Mapping]]] = ..., nearest_orientation: _Optional[int] = ..., radians_to_nearest: _Optional[float] = ...) -> None: ...

class Rejection(_message.Message):
    __slots__ = ["index", "message", "reason"]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    index: int
    message: str
    reason: RejectionReason
    def __init__(self, index: _Optional[int] = ..., reason: _Optional[_Union[RejectionReason, str]] = ..., message: _Optional[str] = ...) -> None: ...

class ResampleRequest(_message.Message):
    __slots__ = ["at_nanoseconds", "rate_hertz", "sequence", "settings", "time_offset_nanoseconds", "times_nanoseconds", "values"]
    AT_NANOSECONDS_FIELD_NUMBER: _ClassVar[int]
    RATE_HERTZ_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    TIMES_NANOSECONDS_FIELD_NUMBER: _ClassVar[int]
    TIME_OFFSET_NANOSECONDS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    at_nanoseconds: _containers.RepeatedScalarFieldContainer[int]
    rate_hertz: float
    sequence: int
    settings: ConvertSettings
    time_offset_nanoseconds: int
    times_nanoseconds: _containers.RepeatedScalarFieldContainer[int]
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, sequence: _Optional[int] = ..., settings: _Optional[_Union[ConvertSettings, _Mapping]] = ..., values: _Optional[_Iterable[float]] = ..., times_nanoseconds: _Optional[_Iterable[int]] = ..., at_nanoseconds: _Optional[_Iterable[int]] = ..., rate_hertz: _Optional[float] = ..., time_offset_nanoseconds: _Optional[int] = ...) -> None: ...

class ResampleResponse(_message.Message):
    __slots__ = ["details", "rejected_samples", "rejections", "sequence", "times_nanoseconds", "values"]
    DETAILS_FIELD_NUMBER: _ClassVar[int]
    REJECTED_SAMPLES_FIELD_NUMBER: _ClassVar[int]
    REJECTIONS_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    TIMES_NANOSECONDS_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    details: Details
    rejected_samples: _containers.RepeatedCompositeFieldContainer[Rejection]
    rejections: _containers.RepeatedCompositeFieldContainer[Rejection]
    sequence: int
    times_nanoseconds: _containers.RepeatedScalarFieldContainer[int]
    values: _containers.RepeatedScalarFieldContainer[float]
    def __init__(self, sequence: _Optional[int] = ..., values: _Optional[_Iterable[float]] = ..., rejections: _Optional[_Iterable[_Union[Rejection, _Mapping]]] = ..., details: _Optional[_Union[Details, _Mapping]] = ..., times_nanoseconds: _Optional[_Iterable[int]] = ..., rejected_samples: _Optional[_Iterable[_Union[Rejection, _Mapping]]] = ...) -> None: ...

class TextReading(_message.Message):
    __slots__ = ["angle_unit", "by_name", "format", "length_unit", "notes", "rotation_format", "text_gives_angle_unit", "text_gives_length_unit", "values", "warnings"]
    ANGLE_UNIT_FIELD_NUMBER: _ClassVar[int]
    BY_NAME_FIELD_NUMBER: _ClassVar[int]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    LENGTH_UNIT_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    ROTATION_FORMAT_FIELD_NUMBER: _ClassVar[int]
    TEXT_GIVES_ANGLE_UNIT_FIELD_NUMBER: _ClassVar[int]
    TEXT_GIVES_LENGTH_UNIT_FIELD_NUMBER: _ClassVar[int]
    VALUES_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    angle_unit: str
    by_name: bool
    format: str
    length_unit: str
    notes: _containers.RepeatedScalarFieldContainer[str]
    rotation_format: str
    text_gives_angle_unit: bool
    text_gives_length_unit: bool
    values: _containers.RepeatedScalarFieldContainer[float]
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, format: _Optional[str] = ..., values: _Optional[_Iterable[float]] = ..., angle_unit: _Optional[str] = ..., length_unit: _Optional[str] = ..., by_name: bool = ..., text_gives_angle_unit: bool = ..., text_gives_length_unit: bool = ..., notes: _Optional[_Iterable[str]] = ..., warnings: _Optional[_Iterable[str]] = ..., rotation_format: _Optional[str] = ...) -> None: ...

class ToAxisAngleRequest(_message.Message):
    __slots__ = ["matrix", "sequence", "settings"]
    MATRIX_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    matrix: Matrix
    sequence: int
    settings: ToAxisAngleSettings
    def __init__(self, sequence: _Optional[int] = ..., settings: _Optional[_Union[ToAxisAngleSettings, _Mapping]] = ..., matrix: _Optional[_Union[Matrix, _Mapping]] = ...) -> None: ...

class ToAxisAngleResponse(_message.Message):
    __slots__ = ["axis_angle", "rejection", "sequence"]
    AXIS_ANGLE_FIELD_NUMBER: _ClassVar[int]
    REJECTION_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    axis_angle: AxisAngle
    rejection: Rejection
    sequence: int
    def __init__(self, sequence: _Optional[int] = ..., axis_angle: _Optional[_Union[AxisAngle, _Mapping]] = ..., rejection: _Optional[_Union[Rejection, _Mapping]] = ...) -> None: ...

class ToAxisAngleSettings(_message.Message):
    __slots__ = ["tolerance"]
    TOLERANCE_FIELD_NUMBER: _ClassVar[int]
    tolerance: float
    def __init__(self, tolerance: _Optional[float] = ...) -> None: ...

class ToAxisAngleStreamRequest(_message.Message):
    __slots__ = ["matrix", "sequence", "settings"]
    MATRIX_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    SETTINGS_FIELD_NUMBER: _ClassVar[int]
    matrix: Matrix
    sequence: int
    settings: ToAxisAngleSettings
    def __init__(self, sequence: _Optional[int] = ..., settings: _Optional[_Union[ToAxisAngleSettings, _Mapping]] = ..., matrix: _Optional[_Union[Matrix, _Mapping]] = ...) -> None: ...

class ToAxisAngleStreamResponse(_message.Message):
    __slots__ = ["axis_angle", "rejection", "sequence"]
    AXIS_ANGLE_FIELD_NUMBER: _ClassVar[int]
    REJECTION_FIELD_NUMBER: _ClassVar[int]
    SEQUENCE_FIELD_NUMBER: _ClassVar[int]
    axis_angle: AxisAngle
    rejection: Rejection
    sequence: int
    def __init__(self, sequence: _Optional[int] = ..., axis_angle: _Optional[_Union[AxisAngle, _Mapping]] = ..., rejection: _Optional[_Union[Rejection, _Mapping]] = ...) -> None: ...

class Motion(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class MotionAxes(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class MatchVerdict(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Detail(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class RejectionReason(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []

class Representation(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = []
