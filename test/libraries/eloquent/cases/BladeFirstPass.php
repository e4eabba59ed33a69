<?php

namespace App\Cases;

use App\Models\Book;

class BladeFirstPass
{
    public function run()
    {
        $rows = Book::all();
        return view('BladeFirstPass', compact('rows'))->render();
    }
}
