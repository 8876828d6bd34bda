rosbag2_bagfile_information:
  version: 4
  storage_identifier: sqlite3
  relative_file_paths:
  - run_0.db3.zstd
  - run_1.db3.zstd
  message_count: 28
  compression_format: zstd
  compression_mode: FILE
