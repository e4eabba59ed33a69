<?php

namespace App\Cases;

use App\Models\Book;
use Illuminate\Http\Request;
use Illuminate\Http\Resources\Json\JsonResource;

class ResourceRelationRow extends JsonResource
{
    public function toArray($request)
    {
        return ['author' => $this->author->name];
    }
}

class ResourceRelation
{
    public function run()
    {
        return ResourceRelationRow::collection(Book::all())->resolve(new Request());
    }
}
