## Pose files are read rightly, or refused with their true cause. A slash stands for a line end.
1;

function content = with_line_ends (text)
  content = strrep (text, " / ", "\n");
endfunction

function reads (text, alg, time, pose, varargin)
  for ending = {"\n", "\r\n"}
    [M, found] = ga_parse_poses (strrep (with_line_ends (text), "\n", ending{1}), alg, varargin{:});
    assert (found, time);
    assert (ga_to_transform (M, alg), ga_to_transform (ga_from_pose (pose, alg), alg), 1e-12);
  endfor
endfunction

function refuses (text, alg, identifier, words, varargin)
  raises (identifier, words, @ga_parse_poses, with_line_ends (text), alg, varargin{:});
endfunction

function bad_rows ()
  for word = {"-nan", "-inf", "None", "abc"}
    refuses (["# t x y z qx qy qz qw / 0.0" repmat([" " word{1}], 1, 7) " / 0.1 1 2 3 0 0 0 1"], "pga3", ...
             {"ga:parse", "ga:nonfinite"}{1 + (word{1}(1) == "-")}, "line 2");
  endfor
  refuses ("1600000000.5 0 0 0.6 0.8 10 20 30", "pga3", "ga:parse", "has length");
  refuses ("1 0 0 5 0 1 0 6 0 0 1 7", "pga3", "ga:parse", "has length", "tum");
  refuses ("# id north east down q0 q1 q2 q3 / 5 1 2 3 1 0 0 0", "pga3", "ga:parse", "columns");
  refuses ("t,x,y,z,phi,theta,psi / 0,1,2,3,0,0.1,1.5", "pga2", "ga:parse", "pitch");
  refuses ("t,x,y,yaw [mrad] / 0,1,2,3", "pga2", "ga:parse", "unit");
  refuses ("x,y,z,roll,pitch,yaw_deg / 1,2,3,0,0,90", "pga3", "ga:parse", "unit");
  refuses ("x,y,z,roll,pitch,yaw / 1,2,3,45,0,90", "pga3", "ga:parse", "degrees");
  refuses ("x,y,alt,qx,qy,qz,qw / 1,2,3,0,0,0,1", "pga3", "ga:parse", "no column z");
  refuses ("1 0 0 0 0 1 0 0 0 0 1 0 1 2 3 1", "pga3", "ga:parse", "last row");
  refuses ("VERTEX_SE2 7 1 2 0.5", "pga3", "ga:parse", "VERTEX_SE3:QUAT");
endfunction

function time_names ()
  for name = {"gps_time", "sim_time", "time_usec", "seconds_elapsed"}
    reads ([name{1} ",x,y,z,qx,qy,qz,qw / 100.5,1,2,3,0,0,0,1"], "pga3", 100.5, [1 2 3 1 0 0 0]);
  endfor
  reads ("sec,usec,x,y,yaw / 100,500000,1,2,0", "pga2", 100.5, [1 2 0]);
  reads ("time,.header.stamp.secs,.header.stamp.nsecs,x,y,yaw / 2020/01/01/12:00:00,100,500000000,1,2,0", "pga2", 100.5, [1 2 0]);
  reads ("datetime,x,y,yaw / 2020-01-01 12:00,1,2,0", "pga2", 0, [1 2 0]);
endfunction

function angles ()
  reads ("t,x,y,Heading θ (rad) / 0,1,2,1.5", "pga2", 0, [1 2 1.5]);
  for head = {"# t x y yaw / # s m m deg / 0 1 2 90", "t x y yaw / s m m deg / 0 1 2 90", "t,x,y,yaw / [s],[m],[m],[°] / 0,1,2,90", "t,x,y,yaw° / 0,1,2,90"}
    reads (head{1}, "pga2", 0, [1 2 pi / 2]);
  endfor
  turn = @(axis, angle) expm (angle * cross (eye (3), repmat (axis', 1, 3))');
  R = turn ([0 0 1], 0.3) * turn ([0 1 0], 0.2) * turn ([1 0 0], 0.1);
  assert (turn ([0 0 1], pi / 2) * [1; 0; 0], [0; 1; 0], 1e-15);
  pose = ga_to_pose (ga_from_transform ([R, [1; 2; 3]], "pga3"), "pga3");
  reads ("time,x,y,z,roll,pitch,yaw / 4,1,2,3,0.1,0.2,0.3", "pga3", 4, pose);
  reads (sprintf ("%.17g %.17g %.17g %.17g / ", [R, [1; 2; 3]; 0 0 0 1]'), "pga3", 0, pose);
  reads (sprintf ("%.17g ", [R, [1; 2; 3]; 0 0 0 1]'), "pga3", 0, pose);
  reads ("t,x,y,qx,qy,qz,qw / 4,1,2,0,0,0.6,0.8", "pga3", 4, [1 2 0 0.8 0 0 0.6]);
  reads ("t,x,y,qz,qw / 4,1,2,0.6,0.8", "pga2", 4, [1 2 2 * atan2(0.6, 0.8)]);
  randn ("state", 1);
  exact = ga_to_transform (ga_from_pose (randn (4, 2000), [3 0]), [3 0]);
  assert (ga_to_transform (ga_from_transform (round (1000 * exact) / 1000, [3 0]), [3 0]), exact, 1e-3);
endfunction

function other_programs ()
  pose = [1 2 3 0.8 0 0 0.6];
  motive = ["Format Version,1.21,Take Name,walk,Capture Frame Rate,120,Export Frame Rate,120,Total Frames,100,Total Exported Frames,100,", ...
            "Rotation Type,Quaternion,Length Units,Meters,Coordinate Space,Global,Start Frame,5 /  / ", ...
            ",,Rigid Body,Rigid Body,Rigid Body,Rigid Body,Rigid Body,Rigid Body,Rigid Body,Marker / ,ID,1,1,1,1,1,1,1,2 / ", ...
            ",,Rotation,Rotation,Rotation,Rotation,Position,Position,Position,Position / Frame,Time (Seconds),X,Y,Z,W,X,Y,Z,X / 0,0.5,0,0,0.6,0.8,1,2,3,9"];
  reads (motive, "pga3", 0.5, pose);
  reads (motive, "pga3", 0.5, pose, "frame time qx qy qz qw x y z");
  reads ("VERTEX_SE3:QUAT 7 1 2 3 0 0 0.6 0.8 / FIX 7 / EDGE_SE3:QUAT 7 8 1 0 0 0 0 0 1 1 0 0", "pga3", 7, pose);
  reads ("\"VERTEX_SE2\";7;1;2;0,5", "pga2", 7, [1 2 0.5]);
  reads ("VERTEX_XY 1 2 3 / VERTEX_SE2 7 1 2 0.5", "pga2", 7, [1 2 0.5]);
  reads (["#   IMAGE_ID, QW, QX, QY, QZ, TX, TY, TZ, CAMERA_ID, NAME / #   POINTS2D[] as (X, Y, POINT3D_ID) / ", ...
          "1 0.8 0 0 0.6 1 2 3 1 a.jpg /  / 2 0.8 0 0 0.6 1 2 3 1 b.jpg / 2362.3 248.4 58396 1784.7 268.2 -1"], "pga3", [0 1], [pose; pose]');
endfunction

tap ("rows and headers that cannot be read", @bad_rows);
tap ("names of the time", @time_names);
tap ("angles, their units, and matrices", @angles);
tap ("Motive, g2o and COLMAP", @other_programs);
tap ();
